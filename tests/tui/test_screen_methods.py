"""Choosing among the methods on screen."""
SPRING = ["-e", "x'' = -x; x(0) = 1; x'(0) = 0; step: 0.5; until: 2"]


def test_the_list_shows_every_rule_and_takes_arrows_clicks_and_names(start):
    terminal = start(*SPRING).press("m")
    terminal.sees("k = f(t, y)", "▸ euler y + h k order 1", "two-step-midpoint the y before last")
    terminal.press("Down", "Down", "Enter").sees("Midpoint Δt 0.5")
    terminal.press("m").sees("▸ midpoint")
    terminal.click_on("ralston").sees("Ralston Δt 0.5")
    terminal.press("m").type("leap").sees("▸ verlet")
    terminal.press("Enter").sees("Verlet Δt 0.5", "0.8750")
    terminal.press("m").enter("rk2").sees("different methods")
    terminal.press("Escape").sees("Verlet Δt 0.5", without=["Method:"])


def test_a_method_that_does_not_apply_says_why_and_a_nudge_passes_it(start):
    terminal = start().press("m")
    terminal.sees("verlet not here:")
    terminal.enter("verlet").sees("R is neither", "Euler Δt 0.1")
    terminal.press("C-u").enter("euler-cromer").press("v", "End", "Right")
    terminal.sees("Backward Euler Δt 0.1")


def test_the_list_scrolls_in_a_small_window(start):
    terminal = start(size=(40, 8)).press("m", "Up")
    terminal.sees("▸ two-step-midpoint", without=["heun"])
    terminal.press("Enter").sees("Two-step midpoint")


def test_long_names_keep_their_steps_in_a_comparison(start):
    terminal = start(*SPRING).press("c", "m").enter("two").press("i").enter("backward-euler 0.25")
    terminal.sees("backward/0.25 two-step/0.5 true", "Two-step midpoint, step 0.5",
                  "Backward Euler, step 0.25")


def test_an_implicit_step_shows_all_its_numbers_and_what_an_event_has_since_changed(start):
    terminal = start("-e", "x' = v; v' = -k x - 0.1v; k = 2; x(0) = 1; v(0) = 0; step: 0.5",
                     "-e", "at 1: x = 2x", "--method", "trapezoid").press("Down", "Down", "Right")
    terminal.sees("with row 2 as it was before its event")
    terminal.press("Down").sees("v₃ = v₂ + Δt·(v′₂ + (−k·x₃ − 0.1·v₃))/2",
                                without=["…", "as it was"])


def test_an_option_that_does_nothing_is_pointed_out_on_screen(start):
    start(*SPRING, "--stages").sees("--stages has no effect")
