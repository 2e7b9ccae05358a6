"""Puts the page into one file: assemble.py VERSION FOLDER LIBRARIES OUTPUT.
FOLDER holds emscripten's program.js and program.wasm, and npm's node_modules. LIBRARIES holds the
notices of the C libraries."""
import base64
import gzip
import hashlib
import json
import re
import sys
from pathlib import Path
from string import Template

from braille_font import braille_font

HERE = Path(__file__).parent
FONTS = Path("/usr/share/fonts/truetype/dejavu")
FONT_LICENCE = Path("/usr/share/doc/fonts-dejavu-core/copyright")
XTERM_PACKAGES = ["xterm", "addon-fit", "addon-unicode11"]
OWN_SCRIPTS = ["unpack.js", "screen.js", "kept_edits.js", "link.js", "page.js"]


def read(path: Path) -> str:
    return path.read_text("utf-8")


def packed(attributes: str, content: bytes) -> str:
    """An element that unpack.js reads."""
    text = base64.b64encode(gzip.compress(content, mtime=0)).decode()
    return f'<script type="application/gzip" {attributes}>{text}</script>'


def packed_fonts() -> list[str]:
    text, bold = FONTS / "DejaVuSansMono.ttf", FONTS / "DejaVuSansMono-Bold.ttf"
    fonts = [("text", "normal", text.read_bytes()), ("text", "bold", bold.read_bytes()),
             ("braille", "100 900", braille_font(str(text)))]
    return [packed(f'data-family="eulertab {name}" data-weight="{weight}"', content)
            for name, weight, content in fonts]


def inline_script(path: Path) -> str:
    # The browser's tools would ask for a source map.
    text = re.sub(r"(?m)^//# sourceMappingURL=.*", "", read(path))
    if re.search(r"</script|<!--", text, re.IGNORECASE):
        sys.exit(f"{path} cannot stand inside a <script> element")
    return text


def policy_hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def notices(packages: list[Path], libraries: Path) -> str:
    sections = [read(libraries / "notices.txt")]
    for folder in packages:
        package = json.loads(read(folder / "package.json"))
        sections.append(f"{package['name']} {package['version']}\n\n{read(folder / 'LICENSE')}")
    sections.append(f"DejaVu fonts\n\n{read(FONT_LICENCE)}")
    return f"\n{'=' * 72}\n".join(sections)


def assemble(version: str, folder: Path, libraries: Path) -> str:
    packages = [folder / "node_modules/@xterm" / name for name in XTERM_PACKAGES]
    scripts = [inline_script(package / "lib" / f"{package.name}.js") for package in packages]
    scripts.append("\n".join(["'use strict';"] +
                             [inline_script(HERE / name) for name in OWN_SCRIPTS]))
    worker = "\n".join(map(read, [folder / "program.js", HERE / "unpack.js", HERE / "worker.js"]))
    parts = [packed('id="program"', (folder / "program.wasm").read_bytes()),
             packed('id="worker"', worker.encode()),
             packed('id="licences"', notices(packages, libraries).encode()), *packed_fonts()]
    return Template(read(HERE / "page.html")).substitute(
        version=version, script_hashes=" ".join(map(policy_hash, scripts)),
        styles=read(packages[0] / "css/xterm.css") + read(HERE / "page.css"),
        packed="\n".join(parts), scripts="\n".join(f"<script>{text}</script>" for text in scripts))


if __name__ == "__main__":
    Path(sys.argv[4]).write_text(assemble(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])),
                                 "utf-8")
