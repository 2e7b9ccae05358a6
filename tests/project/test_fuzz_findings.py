"""Inputs on which `make fuzz` found a fault."""
import pytest

from program import last, refusal


def test_a_model_with_no_statement_at_all():
    assert "no differential equation" in refusal("table", text="")


def test_an_ode_file_that_ends_in_a_continuation():
    assert last(text="par a=2\nx'=a\\")["x"] > 39.99


def test_the_formula_bar_on_an_infinite_cell(start):
    start("-e", "y' = 1/t; y(0) = 1").press("Right").sees("1 / 0 = no finite value")


def test_a_negative_zero_is_shown_as_it_was_read(start):
    start("-e", "y' = atan(1/-0); y(0) = 1").press("Right").sees("atan(1/(−0))")


@pytest.mark.parametrize("product, undefined", [("tx", "x"), ("xt", "t")])
def test_two_names_for_the_time_in_one_product(product, undefined):
    assert f"'{undefined}'" in refusal("table", text=f"y' = {product}\ny(0) = 1")
