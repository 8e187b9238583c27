"""The proof of a fitted friction coefficient, on an arc whose elongation has a closed form."""

import math
import statistics

import pytest

from tests.support import html_of, results_of, tendon

MEASURED = {"A": 0.172, "B": 0.180, "C": 0.185}


def elongation(mu):
    """1000 kN on 40 m that turn by 1 rad. Without friction it would be 200 mm."""
    return 0.2 * (1 - math.exp(-mu)) / mu


def fitted(readings):
    table = "mark,total (m)\n" + "\n".join(f"{mark},{length}" for mark, length in readings.items())
    return results_of(
        files={"r.csv": table},
        code="aci318-19",
        ducts={"d": {"mu": 0.2, "wobble": "0 /m"}},
        tendons={
            "T": tendon(path={"segments": [{"length": "40 m", "angle": "1 rad"}]}, marks=list(MEASURED))
        },
        records={"T": {"file": "r.csv"}},
    )


def test_the_sums_and_the_interval_follow_from_the_closed_form():
    results = fitted(MEASURED)
    record, proof = results.to_dict()["records"]["T"], results.working["records"]["T"].proof
    mu = record["fitted_mu"]
    assert elongation(mu) == pytest.approx(0.179, rel=1e-5)
    slope = 0.2 * ((1 + mu) * math.exp(-mu) - 1) / mu**2
    own = {mark: mu + (length - 0.179) / slope for mark, length in MEASURED.items()}
    assert proof.steps[0].slope == pytest.approx(slope / 100, rel=1e-4)
    assert proof.total.squares == pytest.approx(3 * (slope / 100) ** 2, rel=1e-4)
    assert proof.total.products == pytest.approx(0, abs=1e-9)
    assert proof.own == pytest.approx(own, rel=1e-4)
    lines = {line.name: line.value for line in proof.lines}
    half = 4.303 * statistics.stdev(own.values()) / math.sqrt(3)
    assert (lines["mu_i"], lines["w"]) == pytest.approx((own["A"], half), rel=1e-4)
    assert record["back_analysis"]["interval"][1] == pytest.approx(mu + lines["w"])
    assert "Products of tendon A" in html_of(results)


def test_one_tendon_has_its_sums_and_no_interval():
    results = fitted({"B": 0.18})
    proof = results.working["records"]["T"].proof
    assert (proof.total.tendons, proof.own, proof.lines) == (1, {}, ())
    assert "sum to zero" in html_of(results)
