"""A click on a hint does what its key does."""
import pytest

GROWTH = ["-e", "y' = k*y; k = 1; y(0) = 1; step: 0.5; until: 2"]


@pytest.mark.parametrize("options, arrows", [([], "↑↓←→"), (["--ascii"], "^v<>")])
def test_each_symbol_of_a_hint_is_its_own_key(start, options, arrows):
    terminal = start(*options)
    terminal.click_on(" move", 2).click_on(arrows, 1).sees("[ 85.0080]")
    terminal.click_on(arrows, 3).sees("920.8320]")
    terminal.click_on(arrows, 0).sees("960.0000]")
    terminal.click_on(arrows, 2).sees("92.0000]")
    terminal.click_on("+/-", 2).sees("t 0.05 t 0 to")
    terminal.click_on("+/-", 0).sees("t 0.1 t 0 to")


def test_the_hints_lead_through_the_views(start):
    terminal = start()
    terminal.click_on("c compare", 8).click_on("r errors").sees("errors:on", "worst error")
    terminal.click_on("Esc back").click_on("p plot").click_on("T true").sees("true:on")
    terminal.click_on("? help").click_on("PgDn more").sees("Step and method", without=["Moving"])
    terminal.mouse(79, 1).sees("Moving")
    terminal.click_on("Esc back").sees("true:on")
    terminal = start()
    terminal.click_on("o new/open").sees("Enter open")
    assert terminal.click_on("q quit").status() == 0


def test_the_pane_keeps_the_keys_under_a_click_on_its_hints(start):
    terminal = start(*GROWTH, size=(140, 30)).click_on("v changes them", 4)
    terminal.click_on("←→ nudge", 1).click_on("←→ nudge", 5).sees("< 1.2 >")
    terminal.click_on("←→ nudge").sees("< 1.1 >")
    terminal.click_on("A add case", 9).sees("name for the case")


def test_the_editors_hints_are_its_control_keys(start):
    terminal = start(*GROWTH).click_on("e equations").type("*77").click_on("^_ undo", 4)
    terminal.sees("Undone", without=["*77"])
    terminal.click_on("^U/^K", 4).sees("y' = k*y", without=["until: 2"])
    terminal.click_on("^U/^K", 1).sees(without=["y' = k*y"])
    terminal.click_on("F1 help").sees("Writing a model")


def test_a_message_hides_the_hints_from_clicks_too(start):
    terminal = start()
    x = terminal.sees("e equations").splitlines()[22].index("e equations")
    terminal.press("u").sees("Nothing to undo")
    terminal.mouse(x, 22).sees("e equations", without=["Nothing to undo"])
    terminal.mouse(x, 22).sees("Read as:")


def test_the_ends_of_the_tabs_lead_to_the_hidden_cases(start):
    terminal = start(size=(32, 24))
    terminal.sees("[Case 1] Case 2 Case 3 >")
    terminal.mouse(31, 1).sees("< Case 2 Case 3 [Case 4]")
    terminal.mouse(0, 1).sees("[Case 1]")


@pytest.mark.parametrize("size", [(80, 24), (50, 12)])
def test_a_prompt_can_be_accepted_or_cancelled(start, size):
    terminal = start(size=size).press("t").type("0.2").click_on("Enter accepts")
    terminal.sees("85.0080]")
    terminal.press("t").enter("?").click_on("Esc cancels").sees("q quit", without=["Go to"])


def test_a_lists_guide_and_practice_take_clicks(start):
    terminal = start(*GROWTH).click_on("m method").click_on("↑↓", 1)
    terminal.click_on("Enter accepts", 8).sees("Heun Δt 0.5")
    terminal = start(*GROWTH).press("P").click_on("? gives the rule", 9)
    terminal.sees(without=["Type the value"])
    terminal.click_on("Enter accepts").sees("= 1.")
    terminal.click_on("Esc cancels").sees("q quit")


def test_a_question_is_answered_where_it_names_its_keys(start, tmp_path):
    (tmp_path / "y.csv").write_text("old")
    terminal = start(*GROWTH).press("x").enter("y.csv").click_on("y.csv exists")
    terminal.click_on("(y/n)", 3).sees(without=["Replace it?"])
    assert (tmp_path / "y.csv").read_text() == "old"
    terminal.press("Escape", "x").enter("y.csv").click_on("(y/n)", 1).sees("Wrote")
    assert "5.0625" in (tmp_path / "y.csv").read_text()


def test_a_question_that_wraps_keeps_its_answers(start):
    terminal = start(*GROWTH, size=(56, 24)).press("v", "Right", "Escape", "q")
    terminal.click_on("goes back").sees("q quit", "(edited)")
    assert terminal.press("q").click_on("them, Esc").status() == 0


def test_the_views_hints_do_not_type_into_a_prompt(start):
    terminal = start(size=(140, 30)).press("t").click_on("v changes them").enter("0.2")
    terminal.sees("85.0080]")
