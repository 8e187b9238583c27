import pytest
import yaml

from ptreport.core.resources import PACKAGE
from ptreport.core.units import INCH, PSI
from ptreport.elements.index import built_in_library
from tests.labels.tables import rows
from tests.support import checks, html_of, refusal, results_of, run, tendon, warnings

KSI = 1e3 * PSI


def pack(rules, extends="aci318-19"):
    return {
        "pack.yaml": yaml.safe_dump(
            {"format": 1, "title": "Office rules", "extends": extends, "rules": rules}
        )
    }


def pulled(stress, **changes):
    return {"T": tendon(stressing=[{"end": "left", "stress": stress}], **changes)}


@pytest.mark.parametrize(
    ("code", "strand", "limits"),
    [
        ("aci318-19", "a416-270-0.5in", {"jacking-stress": 216 * KSI, "anchorage-stress": 189 * KSI}),
        (
            "aashto-lrfd",
            "a416-270-0.5in",
            {"jacking-stress": 218.7 * KSI, "anchorage-stress": 189 * KSI, "seated-stress": 199.8 * KSI},
        ),
        ("en1992-2004", "s", {"jacking-stress": 1476e6, "seated-stress": 1394e6}),
    ],
)
def test_tendon_limits(code, strand, limits):
    results = run(code=code, tendons={"T": tendon(strand=strand)})
    assert {check["rule"]: check["limit"] for check in results["checks"]} == pytest.approx(limits)


def test_a_value_on_its_limit_passes_and_one_above_fails():
    statuses = [
        checks(run(code="aci318-19", tendons=pulled(stress)), "jacking-stress")[0]["status"]
        for stress in ("0.80 fpu", "0.8001 fpu")
    ]
    assert statuses == ["pass", "fail"]


def test_an_element_may_name_its_own_code():
    results = run(tendons={"T": tendon(), "U": tendon(code="aci318-19")})
    assert [check["clause"][:3] for check in checks(results, "jacking-stress")] == ["EN ", "ACI"]


def test_an_office_pack_overrides_confirms_adds_and_switches_off():
    rules = {
        "jacking-stress": {"max": "0.5 * f_pu", "note": "Maker's maximum"},
        "anchorage-stress": {"enabled": False},
        "long": {
            "title": "Length",
            "clause": "Office 4",
            "applies_to": "tendon.length",
            "when": "bonded",
            "max": "30 m",
            "confirmed": True,
        },
    }
    results = results_of(pack(rules), code="pack.yaml")
    assert [(c.rule, c.limit, c.status) for c in results.checks] == [
        ("jacking-stress", 930e6, "fail"),
        ("long", 30, "fail"),
    ]
    html = html_of(results)
    overrides = [row[1:4] for row in rows(html, "Overrides")]
    assert ("Upper limit", "min(0.94 · fpy; 0.8 · fpu)", "0.5 · fpu") in overrides
    assert "(a new rule)" in html and "Not verified against the standard" in html
    rules["jacking-stress"]["confirmed"] = True
    assert "Not verified against the standard" not in html_of(results_of(pack(rules), code="pack.yaml"))


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"jacking-stress": {"max": "1400"}}, "is not a stress"),
        ({"jacking-stress": {"max": "0.8 * fpu"}}, "did you mean 'f_pu'"),
        ({"jacking-stres": {"max": "f_pu"}}, "did you mean 'jacking-stress'"),
        ({"jacking-stress": {"max": "__import__('os')"}}, "not allowed"),
        ({"jacking-stress": {"value": "f_pu"}}, "does not fit"),
        ({"jacking-stress": {"applies_to": "tendon.jacking"}}, "did you mean 'tendon.jacking_stress'"),
    ],
)
def test_a_faulty_pack_is_refused_at_its_line(rules, message):
    found = refusal(pack(rules), code="pack.yaml")
    assert message in found and "pack.yaml:" in found


def test_packs_cannot_extend_in_a_circle():
    assert "circle" in refusal(pack({}, extends="pack.yaml"), code="pack.yaml")


def test_a_waiver_clears_only_the_check_that_it_names():
    waivers = [{"rule": "seated-stress", "subject": "tendons.T", "reason": "A test."}]
    over = pulled("1450 MPa")
    waived = run(tendons=over, waivers=waivers)
    assert (waived["verdict"], checks(waived, "seated-stress")[0]["reason"]) == ("pass", "A test.")
    assert run(tendons=over | {"T2": over["T"]}, waivers=waivers)["verdict"] == "fail"
    assert "delete the waiver" in warnings(run(waivers=waivers))
    assert "did you mean 'tendons.T'" in refusal(waivers=[waivers[0] | {"subject": "tendon.T"}])


def free_tendon(length):
    """Stretches by 0.5 % of its length."""
    return {"T": tendon(duct="free", path={"segments": [{"length": length}]})}


@pytest.mark.parametrize(
    ("measured", "status"), [(214, "pass"), (186, "pass"), (214.01, "fail"), (185.99, "fail")]
)
def test_exactly_seven_percent_passes_on_both_sides(measured, status):
    results = run(
        {"r.csv": f"mark,step 1 (mm)\nT,{measured}"},
        code="aci318-19",
        tendons=free_tendon("40 m"),
        records={"T": {"file": "r.csv"}},
    )
    assert results["records"]["T"]["marks"]["T"]["status"] == status


@pytest.mark.parametrize(
    ("length", "combine", "half"), [("200 in", "max", 0.25), ("200 in", "sum", 0.32), ("600 in", "sum", 0.21)]
)
def test_the_allowance_for_short_tendons(length, combine, half):
    rules = {
        "elongation-tolerance": {
            "tolerance": {"allowance": "1/4 in", "up_to_length": "40 ft", "combine": combine}
        }
    }
    low, high = run(pack(rules), code="pack.yaml", tendons=free_tendon(length))["tendons"]["T"]["steps"][0][
        "total_limits"
    ]
    assert (high - low) / 2 == pytest.approx(half * INCH)


@pytest.mark.parametrize(("rounding", "eighths"), [("inward", (24, 23, 25)), ("nearest", (24, 22, 26))])
def test_limits_are_rounded_to_the_tape(rounding, eighths):
    # 3 in, ±7 %: 22.32 to 25.68 eighths.
    results = run(
        pack({"elongation-tolerance": {"tolerance": {"rounding": rounding}}}),
        code="pack.yaml",
        units="US",
        tendons=free_tendon("600 in"),
    )
    reading = results["tendons"]["T"]["steps"][0]["total_reading"]
    assert [reading[key] / INCH * 8 for key in ("target", "low", "high")] == pytest.approx(eighths)


@pytest.mark.parametrize(
    "file", sorted((PACKAGE / "codes").rglob("*.yaml")), ids=lambda f: f"{f.parent.name}/{f.name}"
)
def test_a_built_in_pack_passes_all_that_an_offices_must(file):
    """At run time it is trusted, and neither validated nor held against the targets."""
    name = file.parent.name.replace("_", "-")
    assert built_in_library().read(file.read_text(encoding="utf-8"), name, ()).rules
