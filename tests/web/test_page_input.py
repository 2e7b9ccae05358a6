"""The window, the keyboard and the mouse behave as in any other page."""
import pytest

from browser import ROWS
from program import eventually

ALT, CONTROL = 1, 2


def fills(page, width, height, scale):
    page.devtools("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=scale, mobile=False)
    eventually(lambda: width - 45 < page.box_of("80 years")["right"] <= width and
               height - 25 < page.box_of("? help")["bottom"] <= height, page.screen)


def key(page, name, code, number, **details):
    for kind in "keyDown", "keyUp":
        page.devtools("Input.dispatchKeyEvent", type=kind, key=name, code=code,
                      windowsVirtualKeyCode=number, **details)


def renaming(page):
    page.press("R", "C-u").type("ab").sees(": ab")
    return page


def test_the_screen_follows_resizing_and_zoom(page):
    fills(page, 1500, 900, 1)
    page.sees("Equations, as read")
    # To a page, a zoom is fewer and larger pixels.
    fills(page, 750, 450, 2)
    page.sees("[100.0000]", without=["Equations, as read"])


def test_braille_blocks_and_subscripts_have_the_width_of_a_cell(page):
    widths = page.script(f"""
        const pen = document.createElement('canvas').getContext('2d');
        const style = getComputedStyle({ROWS}[0]);
        pen.font = `${{style.fontSize}} ${{style.fontFamily}}`;
        return [...arguments[0]].map((glyph) => pen.measureText(glyph).width);""", "0⠁⣿▁█₀₉′Δ│")
    cell = page.box_of("1000.0000")["width"] / 9
    assert widths == pytest.approx([cell] * 10, abs=0.05)
    for view, sign in ("1", "█"), ("p", "⣀"):
        page.press(view).sees(sign)
        edge = page.box_of("│ Equations")["left"]
        assert page.box_of("│ method")["left"] == pytest.approx(edge, abs=1)


def test_dragging_selects_and_control_c_copies(page):
    box = page.box_of("960.0000")
    held = {"y": box["y"] + box["height"] / 2, "button": "left", "buttons": 1}
    page.mouse("Pressed", x=box["left"] + 1, clickCount=1, **held)
    page.mouse("Moved", x=box["right"] - 1, **held)
    page.mouse("Released", x=box["right"] - 1, clickCount=1, **held).press("C-c")
    eventually(lambda: page.clipboard() == "960.0000", page.clipboard)
    page.press("Down").sees("92.0000]")


def test_lines_are_pasted(page):
    page.press("o", "Home", "Enter").sees("y' = t + y")
    page.press("End", "C-u").paste("y′ = −β*y\r\nβ = 4").sees("β = 4", "0.6000")


@pytest.mark.parametrize("modifiers", [0, CONTROL | ALT], ids=["Linux", "Windows"])
def test_altgr_types(page, modifiers):
    renaming(page)
    place = {"key": "@", "code": "KeyQ", "modifiers": modifiers}
    page.devtools("Input.dispatchKeyEvent", type="rawKeyDown", windowsVirtualKeyCode=81, **place)
    # Only on Windows does Chromium itself insert the text of a key with Ctrl and Alt.
    page.devtools("Input.insertText", text="@")
    page.devtools("Input.dispatchKeyEvent", type="keyUp", windowsVirtualKeyCode=81, **place)
    page.enter("c").sees("[ab@c]")


def test_a_dead_key_types(page):
    key(renaming(page), "Dead", "Equal", 187)
    key(page, "é", "KeyE", 69, text="é")
    page.enter("c").sees("[abéc]")


def test_a_dead_key_that_composes_types(page):
    key(renaming(page), "Dead", "BracketLeft", 229)
    page.devtools("Input.imeSetComposition", text="^", selectionStart=1, selectionEnd=1)
    page.devtools("Input.insertText", text="ê")
    page.sees("abê")
    page.enter("c").sees("[abêc]")


def test_control_backspace_erases_a_word(page):
    renaming(page).type(" cd").press("C-BSpace").enter("e").sees("[ab e]")


def test_a_cell_and_a_hint_are_clicked(page):
    page.click_on("920.8320").sees("920.8320]", "F₂ =")
    page.click_on("c compare").sees("M four methods")


def test_the_wheel_scrolls(page):
    place = page.middle_of("920.8320")
    page.mouse("Wheel", deltaX=0, deltaY=120, **place).sees("R₃ =")
    page.mouse("Wheel", deltaX=0, deltaY=-120, **place).sees("R₀ = the starting value")


def test_the_browser_keeps_its_own_shortcuts(page):
    page.script("""window.pressed = [];
        addEventListener('keydown', (event) => pressed.push(event), { capture: true });""")
    page.press("C-r", "C-l", "C-f", "C-z")
    assert page.script("return pressed.filter((event) => event.key !== 'Control')"
                       ".map((event) => [event.key, event.defaultPrevented])") == \
        [["r", False], ["l", False], ["f", False], ["z", True]]


def test_no_hint_or_help_names_a_key_that_cannot_work(page):
    page.devtools("Emulation.setDeviceMetricsOverride", width=1500, height=3600,
                  deviceScaleFactor=1, mobile=False)
    page.sees("100 10.0")
    screens = [page.press("?").sees("the row above", "Ctrl-Y", "draw the screen again")]
    for view, sign in ("c", "worst error"), ("p", "● t = 0"), ("e", "^S save"):
        screens.append(page.press("Escape").sees("x export", "o new/open"))
        screens.append(page.press(view).sees(sign))
    text = " ".join(screens)
    assert [word for word in (" q ", "quit", "EDITOR", "Ctrl-R", "Ctrl-W", "Ctrl-L", "^R", "^W")
            if word in text] == []
