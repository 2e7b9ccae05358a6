"""Text stays text, nothing is sent anywhere, and the file is fit to pass on."""
import socket
from pathlib import Path

import pytest

from browser import PAGE
from program import eventually

MARKUP = "<img src=x onerror=alert(1)>"
# Obeyed, this would hide its own bracket and what follows.
ESCAPES = "\x1b[8mseen"
MODEL = "y' = y\ny(0) = 31\n"
LIBRARIES = ["GNU Scientific Library", "cairo", "FriBidi", "FreeType", "pixman", "libpng", "zlib",
             "Expat", "libxlsxwriter", "ncurses", "{fmt}", "Emscripten", "musl", "@xterm/xterm",
             "@xterm/addon-fit", "@xterm/addon-unicode11", "DejaVu", "GNU GENERAL PUBLIC LICENSE",
             "GNU LESSER GENERAL PUBLIC LICENSE"]


def stays_text(page):
    page.sees(MARKUP, "[8mseen")
    assert page.script("return document.images.length") == 0


def test_a_link_stays_text(visit):
    stays_text(visit(f"title: {MARKUP}{ESCAPES}\n{MODEL}", ready=MARKUP))


def test_a_file_stays_text(page):
    Path("m.case").write_text(f"title: {MARKUP}{ESCAPES}\n{MODEL}")
    stays_text(page.drop("m.case"))


def test_a_files_name_stays_text(page):
    path = Path(f"{MARKUP}{ESCAPES}.case")
    path.write_text(MODEL)
    stays_text(page.drop(path))


def test_a_name_in_the_bar_stays_text(page):
    with open(MARKUP, "wb") as sparse:
        sparse.truncate(201_000_000)
    page.drop(MARKUP).shows("notice", f"{MARKUP} is over the limit")


def test_a_paste_stays_text_and_cannot_end_itself(visit):
    page = visit(MODEL).press("e")
    page.sees("^S save")
    page.press("End").paste(f" # {MARKUP}\x1b[201~{ESCAPES}").sees("[201~", "^S save")
    stays_text(page)


def test_the_policy_refuses_every_request(page):
    with socket.create_server(("127.0.0.1", 0)) as server:
        page.script("""
            const [address] = arguments;
            window.refused = [];
            addEventListener('securitypolicyviolation', (event) => refused.push(event.blockedURI));
            fetch(`http://${address}/fetch`).catch(() => {});
            new Image().src = `http://${address}/image`;
            new WebSocket(`ws://${address}/socket`);""", f"127.0.0.1:{server.getsockname()[1]}")
        eventually(lambda: len(page.script("return refused")) == 3)
        assert {address.split("/")[-1] for address in page.script("return refused")} == \
            {"fetch", "image", "socket"}
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    errors = page.errors()
    assert errors and all("Content Security Policy" in error for error in errors)


def test_the_file_is_small_and_carries_the_notices(page):
    assert PAGE.stat().st_size < 10_000_000
    notices = page.button("Licences").shows("notices", "Copyright")
    assert [name for name in LIBRARIES if name not in notices] == []
