"""Where no equilibria are sought, the reason given is the real one."""
import pytest

from program import run

THERMOSTAT = "T(0) = 15; u = 1; heat = 3u; until: 20\nwhen T > 22: u = 0\nwhen T < 18: u = 1\n"


@pytest.mark.parametrize("rate, reason, other", [
    ("-0.1(T - 10) + heat", "events change", "depend on time"),
    ("-0.1(T - 10sin(t)) + heat", "depend on time", "events change")])
def test_a_thermostat(rate, reason, other):
    said = " ".join(run("analyze", text=f"T' = {rate}\n" + THERMOSTAT).stdout.split())
    assert reason in said and other not in said
