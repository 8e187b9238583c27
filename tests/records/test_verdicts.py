"""One deviation gets one verdict. Without friction, 1000 kN stretches the test tendon by 5 mm a metre."""

import math
import re
from pathlib import Path

import pytest
import yaml
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from ptreport import calculate, load
from ptreport.app.sheets.pages import sheet_pages
from ptreport.app.sheets.rows import stressing_sheets
from ptreport.core.printing import Printer
from tests.support import checks, html_of, results_of, run, tendon, warnings

ONE_PULL = [{"end": "left", "force": "1000 kN"}]
TWO_ENDS = [*ONE_PULL, {"end": "right", "force": "1000 kN"}]
HALVES = [{"end": "left", "force": "500 kN"}, *ONE_PULL]
BOTH = [{"end": "both", "force": "1000 kN"}]
ALLOWANCE = {"allowance": "6 mm", "up_to_length": "12 m"}


def free(length, **changes):
    return tendon(duct="free", path={"segments": [{"length": f"{length} m"}]}) | changes


def office(extends="aci318-19", **rules):
    rules = {name.replace("_", "-"): rule for name, rule in rules.items()}
    return yaml.safe_dump({"format": 1, "title": "Office", "extends": extends, "rules": rules})


def recorded(design, content, pack=None, **sections):
    files = {"r.csv": content, "p.yaml": pack or office(elongation_tolerance={"confirmed": True})}
    return results_of(
        files, code="p.yaml", tendons={"T": design}, records={"T": {"file": "r.csv"}}, **sections
    )


def one_reading(length, elongation, gauge, tolerance, **rules):
    content = f"mark,elongation (mm),gauge (kN)\nT,{elongation},{gauge}"
    return recorded(
        free(length), content, office(elongation_tolerance={"tolerance": tolerance}, **rules)
    ).to_dict()


def outcome(results, rule):
    check = checks(results, rule)[0]
    return check["status"], *(pytest.approx(check[key], abs=1e-5) for key in ("value", "limit"))


@pytest.mark.parametrize(
    ("length", "reading", "tolerance", "expected"),
    [
        # 40 mm ±7 % is 37.2 to 42.8, which prints as 37 to 43 to the nearest.
        (8, 43, {"rounding": "nearest"}, ("pass", 0.075, 0.075)),
        (8, 37, {"rounding": "nearest"}, ("pass", 0.075, 0.075)),
        (8, 43.2, {"rounding": "nearest"}, ("fail", 0.08, 0.075)),
        (8, 43, {"rounding": "inward"}, ("fail", 0.075, 0.07)),
        (8, 42.8, {"rounding": "inward"}, ("pass", 0.07, 0.07)),
        (8, 46, ALLOWANCE, ("pass", 0.15, 0.15)),
        (8, 33, ALLOWANCE, ("fail", 0.175, 0.15)),
        (16, 86, ALLOWANCE, ("fail", 0.075, 0.07)),
        # 5.6 mm ±7 % holds no whole millimetre, and prints as 6 to 6.
        (1.12, 6, {"rounding": "inward"}, ("pass", 0.4 / 5.6, 0.4 / 5.6)),
        (1.12, 5, {"rounding": "inward"}, ("fail", 0.6 / 5.6, 0.07)),
    ],
)
def test_elongation_and_force_agreement_have_one_limit(length, reading, tolerance, expected):
    results = one_reading(length, reading, 1000, tolerance)
    assert outcome(results, "elongation-tolerance") == outcome(results, "force-agreement") == expected


def test_the_allowance_does_not_excuse_a_gauge_that_disagrees():
    # 850 kN gives 34 mm, so 46 mm is 35 % more.
    assert outcome(one_reading(8, 46, 850, ALLOWANCE), "force-agreement") == ("fail", 12 / 34, 0.15)


def test_an_offices_tighter_agreement_holds_and_is_printed():
    pack = office(force_agreement={"max": "3 %"})
    results = recorded(free(40), "mark,elongation (mm),gauge (kN)\nT,210,1000", pack)
    assert outcome(results.to_dict(), "force-agreement") == ("fail", 0.05, 0.03)
    assert "tighter than the printed limits" in html_of(results)


@settings(max_examples=120, deadline=None, derandomize=True)
@given(
    length=st.floats(2, 80),
    stressing=st.sampled_from([ONE_PULL, TWO_ENDS, HALVES, BOTH]),
    code=st.sampled_from(["aci318-19", "en1992-2004"]),
    units=st.sampled_from(["SI", "US"]),
    rounding=st.sampled_from(["inward", "nearest"]),
    allowance=st.sampled_from([{}, ALLOWANCE, ALLOWANCE | {"combine": "sum"}]),
    side=st.sampled_from(["low", "high"]),
    dial=st.sampled_from([999, 1000, 1001]),
)
def test_any_reading_on_a_printed_limit_passes(
    length, stressing, code, units, rounding, allowance, side, dial
):
    path = {"segments": [{"length": f"{length:.3f} m", "angle": "0.5 rad"}]}
    design = tendon(path=path, stressing=stressing, anchor_set="2 mm")
    pack = office(code, elongation_tolerance={"tolerance": {"rounding": rounding, **allowance}})
    planned = run({"p.yaml": pack}, code="p.yaml", units=units, tendons={"T": design})
    limit = planned["tendons"]["T"]["steps"][-1]["total_reading"][side]
    assume(limit > 0)
    results = recorded(
        design, f"mark,total (mm),gauge (kN)\nT,{1e3 * limit:.6f},{dial}", pack, units=units
    ).to_dict()
    assert results["records"]["T"]["marks"]["T"]["status"] == "pass"
    assert checks(results, "force-agreement")[0]["status"] == "pass"
    assert all(c["value"] <= c["limit"] * (1 + 1e-9) for c in results["checks"] if "records" in c["subject"])


@pytest.mark.parametrize(("right", "status"), [(23, "pass"), (24, "fail")])
def test_both_ends_on_their_printed_limits_pass_a_judged_step(right, status):
    # Each end is 20 mm ±13 %, printed as 17 to 23. The whole step would reach only 45.2.
    terms = {"percent": "13 %", "scope": "step", "rounding": "nearest"}
    pack = office(elongation_tolerance={"tolerance": terms})
    content = f"mark,step,end,elongation (mm)\nT,1,left,23\nT,1,right,{right}"
    results = recorded(free(8, stressing=BOTH), content, pack).to_dict()
    assert outcome(results, "elongation-tolerance") == (status, (right - 17) / 40, 0.15)


BED = {
    "code": "p.yaml",
    "length": "10 m",
    "abutment_rotation": "0 mm",
    "dead_end_seating": "0 mm",
    "live_end_seating": "0 mm",
    "groups": {"G": {"strand": "s", "strand_count": 2, "initial_force": "10 kN", "design_force": "120 kN"}},
}


@pytest.mark.parametrize(("reading", "status"), [(58, "pass"), (52, "pass"), (59, "fail")])
def test_a_strand_of_a_bed_on_a_printed_limit_passes_and_keeps_its_remark(reading, status):
    # 110 kN over 10 m is 55 mm, and ±5 % is 52.25 to 57.75.
    files = {
        "p.yaml": office("pci-mnl116", tensioning_tolerance={"tolerance": {"rounding": "nearest"}}),
        "r.csv": f"mark,elongation (mm),gauge (kN),remarks\nG-1,{reading},120,chuck slipped\nG-2,55,120,",
    }
    results = run(files, tendons=None, beds={"B": BED}, records={"B": {"file": "r.csv"}})
    expected = (status, abs(reading - 55) / 55, 3 / 55)
    assert outcome(results, "tensioning-tolerance") == outcome(results, "force-agreement") == expected
    assert [mark["remarks"] for mark in results["records"]["B"]["marks"].values()] == ["chuck slipped", None]


@pytest.mark.parametrize(("length", "said"), [(1.12, True), (40, False)])
def test_a_band_narrower_than_the_tape_says_so(length, said):
    results = results_of(code="aci318-19", tendons={"T": free(length)})
    sheets = stressing_sheets(results)
    assert ("narrower than the tape" in html_of(results)) is said
    assert ("narrower than the tape" in " ".join(sheets.notes)) is said
    assert ("6 to 6*" in sheet_pages(sheets, Printer("SI"))[0].columns) is said


def far_steps(results):
    return [
        (
            step["step"],
            step["end"],
            step["force_by_gauge"],
            step["elongation"] and round(step["elongation"], 6),
        )
        for step in results.to_dict()["records"]["T"]["far_steps"]
    ]


@pytest.mark.parametrize(
    ("stressing", "rows", "expected"),
    [
        # Each half is 100 mm, so a step may be off by 20 mm.
        (HALVES, "1,left,119,524\nT,2,left,81,1000", []),
        (HALVES, "1,left,121,500\nT,2,left,80,1000", [(1, "left", None, 0.121)]),
        (HALVES, "1,left,100,474\nT,2,left,100,1000", [(1, "left", 474e3, None)]),
        (HALVES, "1,left,50,250", [(1, "left", 250e3, 0.05)]),
        # The second end is expected to give nothing.
        (TWO_ENDS, "1,left,192,1000\nT,2,right,12,1000", []),
        (TWO_ENDS, "1,left,100,500\nT,2,right,100,1000", [(1, "left", 500e3, 0.1), (2, "right", None, 0.1)]),
        (BOTH, "1,left,100,900\nT,1,right,100,1100", [(1, "left", 900e3, None), (1, "right", 1100e3, None)]),
        (BOTH, "1,left,60,1000\nT,1,right,140,1000", [(1, "left", None, 0.06), (1, "right", None, 0.14)]),
        (ONE_PULL, "1,left,100,1000", []),
    ],
)
def test_a_step_far_from_its_target_is_named(stressing, rows, expected):
    results = recorded(free(40, stressing=stressing), f"mark,step,end,elongation (mm),gauge (kN)\nT,{rows}")
    assert far_steps(results) == expected
    assert ("Steps far from their target" in html_of(results)) is bool(expected)
    for step, end, *_ in expected:
        assert "tendon T is far" in warnings(results.to_dict())
        assert f"step {step}, {end} end" in warnings(results.to_dict())


def test_the_silos_measured_steps_are_not_far():
    results = calculate(load(Path(__file__).parents[2] / "projects" / "silo" / "project.yaml")).to_dict()
    assert (results["records"]["hoop"]["far_steps"], results["records"]["hoop"]["mu_differs"]) == ([], False)


def test_remarks_are_printed_as_text():
    results = recorded(free(40), "mark,elongation (mm),remarks\nT,200,<b>two</b> wires broke")
    assert results.to_dict()["records"]["T"]["marks"]["T"]["remarks"] == "<b>two</b> wires broke"
    assert "&lt;b&gt;two&lt;/b&gt; wires broke" in html_of(results)


def with_mu(design_mu):
    return {"ducts": {"d": {"mu": design_mu, "wobble": "0 /m"}}}


@pytest.mark.parametrize(
    ("design_mu", "real", "differs"),
    [
        (0.2, [0.26], True),
        (0.2, [0.235], False),
        (0.2, [0.14], True),
        (0.05, [0.075], False),
        # 1.4 % of the elongation is no more than the modulus scatters; 2.4 % is.
        (0.05, [0.085], False),
        (0.05, [0.11], True),
        (0.2, [0.29, 0.3, 0.31], True),
        (0.2, [0.2, 0.3, 0.4], False),
    ],
)
def test_a_fitted_mu_far_from_the_designs(design_mu, real, differs):
    # Round 0.8 rad the mean force is (1 - e^-0.8mu) / 0.8mu of that at the jack.
    rows = [f"{n},{200 * (1 - math.exp(-0.8 * mu)) / (0.8 * mu):.4f}" for n, mu in enumerate(real, 1)]
    design = tendon(marks=[str(n + 1) for n in range(len(real))])
    results = recorded(design, "\n".join(["mark,elongation (mm)", *rows]), **with_mu(design_mu))
    record = results.to_dict()["records"]["T"]
    assert (record["design_mu"], record["mu_differs"]) == (design_mu, differs)
    assert ("far from the design's" in warnings(results.to_dict())) is differs
    assert ("The measured friction is far" in html_of(results)) is differs


@pytest.mark.parametrize(("reading", "differs"), [(36, False), (35, True)])
def test_good_readings_that_the_tape_hardly_tells_apart_give_no_other_mu(reading, differs):
    # 8 m stretch by 40 (1 - e^-0.16) / 0.16 = 36.97 mm. A millimetre less is 2.6 %, and a mu of 0.27.
    design = tendon(path={"segments": [{"length": "8 m", "angle": "0.8 rad"}]})
    results = recorded(design, f"mark,elongation (mm)\nT,{reading - 0.1}", **with_mu(0.2)).to_dict()
    assert results["records"]["T"]["fitted_mu"] > 0.26
    assert results["records"]["T"]["mu_differs"] is differs


@pytest.mark.parametrize(("mu", "differs"), [(0.235, False), (0.245, True)])
def test_a_load_cell_test_far_from_the_designs_mu(mu, differs):
    test = {"tendon": "T", "jack": "1000 MPa", "dead_end": f"{1000 * math.exp(-0.8 * mu):.3f} MPa"}
    results = results_of(friction_tests={"F": test}, **with_mu(0.2))
    assert results.to_dict()["friction_tests"]["F"]["mu_differs"] is differs
    assert ("The measured friction is far" in html_of(results)) is differs


def test_two_ducts_count_by_their_angles():
    # 0.2 rad at 0.2 and 0.6 rad at 0 are 0.05 on the whole.
    segments = [
        {"length": "20 m", "angle": "0.2 rad"},
        {"length": "20 m", "angle": "0.6 rad", "duct": "free"},
    ]
    results = recorded(tendon(path={"segments": segments}), "mark,elongation (mm)\nT,190").to_dict()
    assert results["records"]["T"]["design_mu"] == pytest.approx(0.05)


def test_one_stressing_order_is_printed():
    order = ["M3", "M2", "M4", "M1", "M5"]
    content = "\n".join(["mark,elongation (mm)", *(f"{mark},200" for mark in sorted(order))])
    results = recorded(free(40, marks=sorted(order)), content, sequence=[{"tendon": "T", "marks": order}])
    html = html_of(results)
    assert "M3, M2, M4, M1, M5" in html
    assert "M1, M2" not in html
    assert re.findall(r"<td>(M\d)</td>", html) == order
    assert [row.mark for row in stressing_sheets(results).tendons] == order


@pytest.mark.parametrize(
    ("length", "total", "first", "pack"),
    [
        # Each half is 5 mm, and 2 mm is within what the tape can tell.
        (2, 10, 7, None),
        # The first half is 25 mm off, but inside its own limits.
        (40, 200, 125, office(elongation_tolerance={"tolerance": {"percent": "30 %"}})),
    ],
)
def test_a_step_within_the_tape_or_its_limits_is_not_far(length, total, first, pack):
    content = f"mark,step 1 (mm),step 2 (mm)\nT,{first},{total - first}"
    assert far_steps(recorded(free(length, stressing=HALVES), content, pack)) == []


def test_a_beds_gauge_and_elongation_must_agree_though_each_passes():
    # The gauge is 4 % low and the elongation 2 in 55 long.
    files = {"r.csv": "mark,elongation (mm),gauge (kN)\nG-1,57,115.2"}
    results = run(
        files, tendons=None, beds={"B": BED | {"code": "pci-mnl116"}}, records={"B": {"file": "r.csv"}}
    )
    assert outcome(results, "force-agreement") == ("fail", 0.04 + 2 / 55, 0.05)


@pytest.mark.parametrize(("gauge", "named"), [(950, False), (1050, False), (949, True)])
def test_a_gauge_exactly_five_percent_off_is_not_named(gauge, named):
    results = recorded(tendon(), f"mark,elongation (mm),gauge (kN)\nT,181,{gauge}")
    assert ("5 % off its target" in warnings(results.to_dict())) is named
