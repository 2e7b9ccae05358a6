"""Drawing on a machine that has no font."""
from pathlib import Path

import pytest

from program import run


@pytest.fixture
def no_font(tmp_path):
    settings = tmp_path / "fonts.conf"
    settings.write_text(f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>")
    return {"FONTCONFIG_FILE": str(settings)}


@pytest.mark.parametrize("command, name", [
    ("plot", "m.svg"), ("plot", "m.png"), ("plot", "m.pdf"), ("export", "m.pdf")])
def test_a_command_says_what_to_install_and_writes_nothing(no_font, command, name):
    line, = run(command, "-o", name, env=no_font, status=1).stderr.splitlines()
    assert "no font is installed" in line and "fonts-dejavu-core" in line
    assert not Path(name).exists()
    Path(name).write_text("mine")
    run(command, "-o", name, "--force", env=no_font, status=1)
    assert Path(name).read_text() == "mine"


def test_the_screen_says_so_too(no_font, start):
    terminal = start(env=no_font)
    terminal.press("x").enter("pdf").sees("usf.pdf: no font is installed", "fonts-dejavu-core")
    terminal.press("p", "x", "Enter").sees("usf.svg: no font is installed")
    terminal.press("x").enter("xlsx").sees("Wrote usf.xlsx")
    assert [path.name for path in Path().glob("usf.*")] == ["usf.xlsx"]
