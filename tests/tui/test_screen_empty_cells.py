"""A column with an empty cell, on screen."""

EXCHANGE = "A' = B - A; B' = A - B; A(0) = 0, B(0) = 1; ratio = B/A; step: 0.25; until: 0.5"


def test_the_rows_go_on_under_an_empty_cell(start):
    start("-e", EXCHANGE).sees("3.0000", "1.6667", "ratio is not finite")
