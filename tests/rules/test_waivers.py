"""A waiver that names many subjects with a star."""

import pytest

from tests.support import checks, refusal, run, tendon, warnings

OVERSTRESSED = tendon(stressing=[{"end": "left", "stress": "1700 MPa"}])
TENDONS = {"T1": OVERSTRESSED, "T2": OVERSTRESSED, "U1": OVERSTRESSED, "T3": tendon()}


def waiver(subject, rule="jacking-stress"):
    return [{"rule": rule, "subject": subject, "reason": "A test."}]


def waived(results, rule="jacking-stress"):
    return [check["subject"] for check in checks(results, rule) if check["status"] == "waived"]


@pytest.mark.parametrize(
    ("subject", "names"),
    [
        ("tendons.T*", ["T1", "T2"]),
        ("T*", ["T1", "T2"]),
        ("tendons.*1", ["T1", "U1"]),
        ("tendons.*", ["T1", "T2", "U1"]),
        ("*", ["T1", "T2", "U1"]),
        (["U*", "tendons.T2"], ["T2", "U1"]),
    ],
)
def test_a_star_stands_for_any_characters_and_waives_only_failures_of_its_rule(subject, names):
    results = run(tendons=TENDONS, waivers=waiver(subject))
    assert waived(results) == [f"tendons.{name}" for name in names]
    assert waived(results, "seated-stress") == []
    assert "waiver" not in warnings(results)


@pytest.mark.parametrize("subject", ["tendons.V*", "tendons.t*", "tendons.T?*", "tendons.[TU]*", "walls.*"])
def test_a_pattern_that_names_nothing_is_refused_and_only_the_star_is_special(subject):
    assert "has no check on" in refusal(tendons=TENDONS, waivers=waiver(subject))


def test_a_pattern_that_names_only_passes_is_not_needed():
    assert "delete the waiver" in warnings(run(tendons=TENDONS, waivers=waiver("*3")))


def test_a_mark_with_a_star_in_it_names_only_itself():
    record = {"r.csv": "mark,step 1 (mm)\n1*,20\n12,20"}
    sections = {"tendons": {"T": tendon(marks=["1*", "12"])}, "records": {"T": {"file": "r.csv"}}}
    rule = next(check["rule"] for check in run(record, **sections)["checks"] if check["status"] == "fail")
    exact = run(record, waivers=waiver("records.T.marks.1*", rule), **sections)
    assert set(waived(exact, rule)) == {"records.T.marks.1*"}
    every = run(record, waivers=waiver("records.T.marks.*", rule), **sections)
    assert set(waived(every, rule)) == {"records.T.marks.1*", "records.T.marks.12"}
