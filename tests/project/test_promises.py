"""The two promises: a release's commands keep working, and its files give the same tables.

Each folder in releases/ holds what one release was asked and what it gave; see releases/record.py.
"""
import json

import pytest

from observe import ANY, LOOSE, STEPPED, differences, observe, questions
from program import EULERTAB, ROOT

RELEASES = sorted(path.parent for path in ROOT.glob("tests/releases/*/commands.txt"))
GAVE = {release: json.loads((release / "gave.json").read_text("utf-8"))["gave"]
        for release in RELEASES}
ASKED = {release: questions(release) for release in RELEASES}


@pytest.mark.parametrize("release, name", [
    pytest.param(release, name, id=f"{release.name}: {name}")
    for release in RELEASES for name in GAVE[release]])
def test_it_gives_what_the_release_gave(release, name):
    seen = observe(EULERTAB, release, *ASKED[release][name])
    # This model is chaotic and depends on time, whose last bit release 1.0.0 had wrong.
    tolerance = LOOSE if "rabbit-island" in name else STEPPED
    assert list(differences(GAVE[release][name], seen, tolerance=tolerance)) == []


def test_everything_asked_has_a_record():
    assert RELEASES
    assert all(list(ASKED[release]) == list(GAVE[release]) for release in RELEASES)


RECORD = {"columns": ["t", "y"], "y": 2.0, "y@ref": 3.0, "peaks": [1.0], "period": ANY, "gap": None}


@pytest.mark.parametrize("change, faults", [
    ({"columns": ["t", "E", "y"], "E": 1, "period": 7}, 0), ({"y": 2 + 1e-12}, 0),
    ({"y@ref": 3.00001}, 0), ({"y": 2.00000001}, 1), ({"y@ref": 3.01}, 1), ({"y": None}, 1),
    ({"columns": ["y", "t"]}, 1), ({"columns": ["t"]}, 1), ({"peaks": []}, 1), ({"gap": 0}, 1)])
def test_what_counts_as_a_break(change, faults):
    assert len(list(differences(RECORD, {**RECORD, **change}))) == faults


def test_a_lost_key_is_a_break_whatever_it_held():
    assert len(list(differences(RECORD, {}))) == len(RECORD)
