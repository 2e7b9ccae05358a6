"""LaTeX output, through pdflatex itself."""
import subprocess
import unicodedata
from pathlib import Path

import pytest

from program import run


def latex(names, model="y' = 1; y(0) = 0"):
    text = model + "\n" + "".join(f"[{name}]\n" for name in names)
    return run("table", "--case=all", "--last", "--format=latex", text=text)


def typeset(table):
    """The text of the pages, without its spaces."""
    package = r"\usepackage{longtable}" if "package longtable" in table else ""
    Path("t.tex").write_text(r"\documentclass{article}" + package + r"\begin{document}" + "\n"
                             + table + r"\end{document}", "utf-8")
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "t.tex"], capture_output=True,
                          encoding="latin-1")
    assert done.returncode == 0, [line for line in done.stdout.splitlines() if line[:1] == "!"]
    assert "Missing character" not in Path("t.log").read_text("latin-1")
    text = subprocess.check_output(["pdftotext", "-layout", "t.pdf", "-"], encoding="utf-8")
    return unicodedata.normalize("NFC", "".join(text.split()))


def test_names_and_headings_are_set_as_they_read():
    done = latex(["R₀ = 2", "H ≥ 50", "T = −5 °C", "10⁻³ → ∞", "Cafe\u0301 – “x”"],
                 "θ' = é; é = 2θ; θ(0) = 1")
    page = typeset(done.stdout)
    assert done.stderr == ""
    for expected in ["R0=2", "H≥50", "T=−5◦C", "10−3→∞", "Café–“x”", "θ"]:
        assert expected in page


def test_every_character_either_compiles_or_is_left_for_another_engine():
    codes = [*range(0xA1, 0x400), 0xE3F, *range(0x1D00, 0x1F00), *range(0x2000, 0x2B00),
             0x2C7C, 0x2C7D, *range(0xFB00, 0xFB07)]
    characters = [chr(code) for code in codes if unicodedata.category(chr(code))[0] not in "CZ"]
    native = set(map(chr, range(0x17F))) - set("ĦĸŦŧ") | set("‹›‚„")
    kept = []
    for start in range(0, len(characters), 900):
        part = characters[start:start + 900]
        lines = latex(f"{ord(c)}: a{c}b" for c in part).stdout.splitlines()
        rows = [line for line in lines if ": a" in line or ": \\" in line or ": {" in line]
        rows = [row for row in rows if row[0] != "%"]
        assert len(rows) == len(part)
        kept += [c for c, row in zip(part, rows) if set(row) <= native]
    assert set("ₙ²≤≈±×→⇌ϑϕςµ′€£—«ąłőșệẋά½") <= set(kept)
    done = latex(f"{i}: " + " ".join(kept[i:i + 12]) for i in range(0, len(kept), 12))
    assert done.stderr == "" and "xelatex" not in done.stdout
    assert "≈" in typeset(done.stdout)


@pytest.mark.parametrize("name", ["Зима", "冬", "🐇"])
def test_another_script_names_its_engine(name):
    done = latex(["plain", name])
    assert "% Needs xelatex or lualatex" in done.stdout and name in done.stdout
    assert "xelatex" in done.stderr and f"U+{ord(name[0]):04X}" in done.stderr
