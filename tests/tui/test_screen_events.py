"""Stops and events on screen."""
import math
from pathlib import Path

from program import table

COFFEE = ["-e", "T' = -k(T - 20); k = 0.1; T(0) = 90; step: 1; stop: T < 40"]
DOSES = "Q' = -k Q; k = 0.5; Q(0) = 16; step: 1; until: 4\nevery 2: Q = Q + 100, k = k/2\n"


def euler_crossing(step):
    ratio = 1 - 0.1 * step
    row = math.floor(math.log(20 / 70) / math.log(ratio))
    return f"{step * (row + (70 * ratio**row - 20) / (70 * ratio**row * (1 - ratio))):.6g}"


TRUE_TIME = f"{10 * math.log(70 / 20):.6g}"


def test_the_first_screen_says_when_the_coffee_reaches_40(start):
    terminal = start(*COFFEE)
    terminal.sees("t 0 until T < 40", f"Euler reaches T < 40 at t = {euler_crossing(1)};",
                  f"the true solution at t = {TRUE_TIME}.")
    terminal.press("End").sees("■ 12 12", "The run stops on this row", "t = 12 ▲")
    terminal.press("t").enter("50").sees("The run goes from 0 to 12.")
    terminal.press("-").sees("Δt 0.5 t 0 until T < 40", euler_crossing(0.5))
    terminal.press("p").sees("0 2 4 6 8 10 12")


def test_a_comparison_goes_on_to_the_last_stop(start):
    terminal = start(*COFFEE).press("c")
    terminal.sees("stops at", euler_crossing(1), euler_crossing(0.1), f"true solution {TRUE_TIME}")
    terminal.press("m").enter("backward").sees("Backward Euler, step 1")
    terminal.press("End").sees(f"14 [{20 + 70 / 1.1**14:.4f}]")


def test_the_pane_edits_a_stop_and_a_count_of_steps(start):
    terminal = start(*COFFEE).press("v", "End", "Up")
    terminal.sees("step 1", "stop < T < 40 >", without=["│ until"])
    terminal.press("Enter").enter("T < 80").sees("t 0 until T < 80")
    terminal = start("-e", "y' = y; y(0) = 1; steps: 4; until: 1").press("v", "Down", "Down")
    terminal.sees("steps < 4 >")
    terminal.press("Right").sees("steps < 5 >", "Δt 0.2 t 0 to 1", f"{1.2**5:.4f}")


def test_an_event_is_marked_named_and_edited(start):
    terminal = start("-e", DOSES)
    terminal.sees("* 2 2 104.0000", without=["* 1 1", "* 3 3"])
    terminal.press("Down", "Down").sees("An event acts on this row: every 2")
    terminal.press("Enter").sees("Event: every 2: Q = Q + 100, k = k/2")
    terminal.enter("every 2: Q = 2Q, k = k/2").sees("[ 8.0000]")
    terminal.press("Down", "Right", "Right", "Enter").sees("k = 0.5")
    terminal.enter("0.25").sees("* 2 2 18.0000 -2.2500 0.1250")


def test_new_cases_keep_events_and_what_they_have_changed(start):
    Path("m.case").write_text(DOSES.replace("\nevery", "\n[One]\nevery"))
    terminal = start("m.case").press("D", "Enter", "Down", "Down", "F", "Enter")
    terminal.sees("[Case 3]", "t 2 to 6")
    terminal.press("s").sees("Saved")
    assert [row["Q"] for row in table("m.case", "--case", "2")] == [16, 8, 104, 78, 158.5]
    assert [row["Q"] for row in table("m.case", "--case", "3")][:3] == [104, 78, 158.5]


def test_the_slope_field_follows_a_parameter_that_an_event_changes(start):
    terminal = start("--ascii", "-e", "y' = k; k = 9; y(0) = 0; step: 1; until: 8\nat 4: k = -9")
    terminal.press("p", "p").sees("/ / /", "field as at the cursor's row", without=["\\ \\"])
    terminal.press("End").sees("\\ \\ \\", without=["/ /"])
