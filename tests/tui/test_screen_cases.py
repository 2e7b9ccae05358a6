"""The cases side by side, wide terminals, and the comparison in a short window."""
from pathlib import Path

MIXED = """y' = -k y; k = 0.5; step: 1; until: 4
[Plain]
y(0) = 16
[Fine]
y(0) = 16; step: 0.5
[Coarse]
y(0) = 16; step: 2; k = 0.25
[Short]
y(0) = 16; stop: y < 5
"""


def open_text(start, text, **options):
    Path("model.case").write_text(text)
    return start("model.case", **options)


def test_all_five_cases_fit_on_a_wide_screen(start):
    terminal = start(size=(200, 24)).press("C")
    terminal.sees("n t" + " R F R′ F′" * 5, "1 0.1 92.0000 960.0000 -69.9200 -391.6800 1010.0000",
                  "all cases:on")
    terminal.press("C").sees("Values", without=["all cases:on", "1010.0000"])


def test_the_cursor_crosses_into_a_case_and_edits_it(start):
    terminal = start().press("C", "Right", "Right", "Right", "Right")
    terminal.sees("[Case 2]", "R₀ = the starting value = 1000")
    terminal.press("Enter").enter("2000").sees("[2000.0000]", "-80.0000 -400.0000")
    terminal.press("Down").sees("R₁ = R₀ + Δt·R′₀ = 2000 + 0.1 × 200 = 2020")
    terminal.press("Left", "g").sees("[Case 1]", "[-400.0000]")
    terminal.click_on("2020.0000").sees("[Case 2]", "[2020.0000]")


def test_cases_line_up_on_time_and_are_blank_between_their_rows(start):
    terminal = open_text(start, MIXED, size=(150, 24)).press("C")
    terminal.sees("Fine: Euler, step 0.5", "Coarse is blank", "Short ends at t = 2",
                  f"1 1 8.0000 -4.0000 {16 * 0.75**2:.4f} -4.5000 8.0000 -4.0000 2 2",
                  f"2 2 4.0000 -2.0000 {16 * 0.75**4:.4f} -2.5312 8.0000 -2.0000 ■ 4.0000")
    terminal.press("4").sees("Plain goes on")


def test_hundreds_of_cases_and_a_long_run(start):
    cases = "".join(f"[c{i}]\ny(0) = {i}\n" for i in range(300))
    terminal = open_text(start, "y' = 1; step: 1e-6; until: 2\n" + cases).press("C", "BTab", "End")
    terminal.sees("300.0000 1.0000 [301.0000]")


def test_a_wide_screen_has_a_phase_plane_and_live_equilibria(start):
    terminal = start(size=(160, 50))
    terminal.sees("↑ Foxes (F)", "R = 500, F = 200: center")
    terminal.press("v", "Down", "Down", "Right").sees("R = 500, F = 210", without=["F = 200"])
    terminal.resize(159, 50).sees("Values", without=["Equilibria", "↑ Foxes"])


def test_six_runs_keep_their_sparklines_and_the_final_row(start):
    terminal = start().press("c", "-", "-", "+")
    lines = terminal.sees("step 0.005", "step 0.2", "final row", "42.7544", "434.3974").splitlines()
    assert sum("▁" in line for line in lines) == 7
    terminal.press("r").sees("errors:on")
    terminal.click_on("-391.643").sees("[-391.643]", without=["final row"])
