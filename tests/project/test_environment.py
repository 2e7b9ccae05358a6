"""The program under test is given a known environment, whatever that of the tests may be."""
import pytest

from program import run

FOREIGN = {"LINES": "5", "COLUMNS": "20", "NO_COLOR": "1", "EULERTAB_THREADS": "7", "UNHEARD": "of"}


@pytest.fixture(autouse=True)
def foreign_environment(monkeypatch):
    for name, value in FOREIGN.items():
        monkeypatch.setenv(name, value)


def names(listing):
    return {line.split("=")[0] for line in listing.splitlines()}


def test_a_command_inherits_nothing():
    given = names(run(program="env").stdout)
    assert "LC_ALL" in given and not given & set(FOREIGN)


def test_the_screen_inherits_nothing(start, tmp_path):
    start(command='env > given; exec "$@"').sees("[Case 1]", "▲")
    given = names((tmp_path / "given").read_text())
    assert "LC_ALL" in given and not given & set(FOREIGN)
