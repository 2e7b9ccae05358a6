"""Long work, too little memory, and a browser that cannot run the page."""
import os

from browser import PAGE, link_to
from oversized import cases
from program import eventually

UNABLE = "This browser cannot run eulertab"
# Each step costs some microseconds, so a million take seconds and 10^9 most of an hour.
SLOW = "y' = " + " + ".join(f"sin({i}y + t)" for i in range(1, 200)) + "\ny(0) = 1\nuntil: 1\n"
# WebAssembly's pages have 64 KB, and the program starts with 32 MB.
LITTLE_MEMORY = "--js-flags=--wasm-max-mem-pages=640"


def test_a_long_run_stops_at_escape(visit):
    page = visit(SLOW + "step: 1e-9", ready="Stepping:")
    page.press("Down").sees("y₁ = y₀", "Stepping:", "%")
    page.press("Escape").sees("Stopped after")


def test_a_long_comparison_stops_at_escape(visit):
    page = visit(SLOW + "step: 1e-7", ready="Stepping:").press("c")
    page.sees("Comparing", "%")
    page.press("Escape").sees("topped", without=["Comparing"])


def test_a_long_export_stops_at_escape_and_the_next_one_works(visit):
    page = visit(SLOW + "step: 1e-7", ready="Stepping:")
    page.press("x").enter("long.csv").sees("Writing long.csv", "%. Esc cancels")
    page.press("Escape").sees("Export cancelled")
    assert os.listdir(page.downloads) == []
    page.visit(link_to("y' = 1\ny(0) = 31\nstep: 1\nuntil: 1")).sees("31.0000]")
    assert page.export("short.csv").read_text().splitlines()[-1] == "1,1,32,1"


def edited_with_little_memory(new_tab, address=PAGE.as_uri()):
    page = new_tab(LITTLE_MEMORY).visit(address)
    page.sees("? help")
    page.press("Enter").enter("77").sees("77.0000]")
    eventually(lambda: page.script("return localStorage.length"))
    return page


def test_the_program_runs_out_of_memory_and_the_edit_comes_back(new_tab):
    page = edited_with_little_memory(new_tab)
    with open("large.csv", "w") as data:
        data.write("t,R\n" + "1,2\n" * 8_000_000)
    page.drop("large.csv").shows("cause", "It ran out of memory.")
    page.button("Start again").sees("Restore them?")
    page.press("y").sees("77.0000]", "(edited)")


def test_an_export_runs_out_of_memory_and_the_edit_stays(new_tab):
    page = edited_with_little_memory(new_tab, link_to(cases(1000)))
    page.press("x").enter("m.xlsx").sees("memory", "77.0000]", "(edited)")
    assert os.listdir(page.downloads) == []
    assert "y(0) = 77" in page.press("S").enter("m.case").downloaded("m.case").read_text("utf-8")


def test_a_browser_without_webassembly_is_told_so(new_tab):
    page = new_tab()
    page.devtools("Page.addScriptToEvaluateOnNewDocument", source="delete window.WebAssembly")
    page.visit().shows("unable", UNABLE)


def test_a_browser_with_scripts_off_is_told_so(new_tab):
    page = new_tab()
    page.devtools("Emulation.setScriptExecutionDisabled", value=True)
    page.visit().shows("unable", UNABLE)


def test_a_browser_that_can_run_it_is_not(page):
    assert not page.driver.find_element("id", "unable").is_displayed()
