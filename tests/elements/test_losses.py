import math
from dataclasses import replace

import pytest
from structuralcodes.codes import ec2_2004 as ec2

from ptreport.codes.en1992_2004.losses import Eurocode
from ptreport.codes.long_term import LossPoint, Setting
from ptreport.codes.zia.losses import Zia
from ptreport.core.units import DAY, INCH, PSI
from ptreport.elements.members.results import MEMBER_RESULTS
from ptreport.materials.concrete import ConcreteProperties
from ptreport.materials.model import LongTerm, Strand
from tests.support import NO_LOSSES, member, results_of, run, straight

STRAND = Strand(area=150e-6, modulus=195e9, tensile_strength=1860e6, yield_strength=1640e6)
RATIO = 200 / 35


def concrete(strength, modulus):
    return ConcreteProperties(strength, None, 25e3, modulus, modulus, 3e6, ())


def eurocode(strength=35, size=200, **given):
    climate = {"humidity": 0.7, "age_at_stressing": 7 * DAY, "curing": 7 * DAY} | given
    return Eurocode(
        Setting(
            LongTerm(method="en1992", **climate), STRAND, concrete(strength * 1e6, 34077e6), True, size / 2000
        )
    )


def worked(method, place):
    """Each symbol's value. The last line is the loss."""
    found = method.loss_at(place)
    assert found.loss == found.lines[-1].value
    return {line.name: line.value for line in (*method.coefficients, *found.lines)}


@pytest.mark.parametrize(
    ("fck", "cement", "h0", "humidity", "t0"),
    [(25, "S", 120, 50, 5), (35, "N", 250, 70, 14), (60, "R", 600, 90, 28)],
)
def test_creep_and_shrinkage_agree_with_structuralcodes(fck, cement, h0, humidity, t0):
    fcm, t, ts = fck + 8, 10_000, 3
    found = eurocode(
        fck,
        h0,
        cement=cement,
        humidity=humidity / 100,
        age_at_stressing=t0 * DAY,
        curing=ts * DAY,
        service_life=t * DAY,
    ).working
    phi_rh = ec2.phi_RH(h0, fcm, humidity, ec2.alpha_1(fcm), ec2.alpha_2(fcm))
    phi_0 = ec2.phi_0(phi_rh, ec2.beta_fcm(fcm), ec2.beta_t0(ec2.t0_adj(t0, ec2.alpha_cement(cement))))
    assert found["phi"] == pytest.approx(
        ec2.phi(phi_0, ec2.beta_c(t0, t, ec2.beta_H(h0, fcm, humidity, ec2.alpha_3(fcm))))
    )
    basic = ec2.eps_cd_0(ec2.alpha_ds1(cement), ec2.alpha_ds2(cement), fcm, ec2.beta_RH(humidity))

    def shrinkage(age):
        return ec2.eps_cd(ec2.beta_ds(age, ts, h0), ec2.k_h(h0), basic) + ec2.eps_ca(
            ec2.beta_as(age), ec2.eps_ca_inf(fck)
        )

    assert found["epsilon_cs"] == pytest.approx(shrinkage(t) - shrinkage(t0))


def test_eq_5_46_by_hand():
    found = worked(eurocode(), LossPoint(1395e6, 0, 8e6, 8e6, 0, 0.006))
    assert (found["phi"], found["epsilon_cd0"], found["rho"]) == pytest.approx(
        (2.253, 341.0e-6, 0.04871), rel=3e-4
    )
    shrinkage, n = 352.4e-6 - 62.5e-6 * (1 - math.exp(-0.2 * 7**0.5)), 195 / 34.077
    expected = (shrinkage * 195e9 + 0.8 * 0.04871 * 1395e6 + n * 2.253 * 8e6) / (
        1 + n * 0.006 * (1 + 0.8 * 2.253)
    )
    assert found["Deltasigma_lt"] == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(("share", "raised"), [(0.44, None), (0.55, 2 * math.exp(1.5 * 0.1))])
def test_a_loss_says_whether_creep_was_non_linear(share, raised):
    found = eurocode(creep_coefficient=2).loss_at(LossPoint(1395e6, 0, 0, share * 35e6, 0, 0.006))
    assert found.non_linear_creep == pytest.approx(raised)


@pytest.mark.parametrize(
    ("density", "given", "expected"),
    [(1800, {}, True), (2400, {}, False), (1800, {"creep_coefficient": 2, "shrinkage_strain": 3e-4}, False)],
)
def test_a_method_says_whether_it_has_a_factor_for_lightweight_concrete(density, given, expected):
    setting = eurocode(**given).setting
    method = Eurocode(setting._replace(concrete=replace(setting.concrete, density=density)))
    assert method.is_lightweight is expected


def test_a_missing_input_is_never_taken_as_zero():
    with pytest.raises(AssertionError, match="needs an input"):
        eurocode(humidity=None)


def test_zia_by_hand_in_psi():
    strand = Strand(
        area=1e-4, modulus=28_500e3 * PSI, tensile_strength=270e3 * PSI, yield_strength=243e3 * PSI
    )
    given = LongTerm(method="zia", humidity=0.7, age_at_stressing=8 * DAY, curing=5 * DAY)
    method = Zia(Setting(given, strand, concrete(35e6, 4030e3 * PSI), False, 4 * INCH))
    found = worked(method, LossPoint(189e3 * PSI, 913 * PSI, 200 * PSI, 0, 50 * PSI, 0))
    assert [found[name] / PSI for name in ("CR", "SH", "RE", "Deltasigma_lt")] == pytest.approx(
        [2263, 4529, 3519, 11_224 - 913], abs=1
    )


def shortening(method, design, spans=(20,), code="en1992-2004"):
    given = member(spans, losses=NO_LOSSES | {"elastic_shortening": method})
    return run(code=code, tendons={"T": design}, members={"M": given})["members"]["M"]["elastic_shortening"]


def test_each_tendon_loses_what_the_later_ones_add():
    one = RATIO * (2.5e6 + 1e6 * 0.2**2 * 30)
    assert shortening("sequential", straight(20, 0.3, quantity=4)) == pytest.approx(
        [3 * one, 2 * one, one, 0], abs=1
    )
    assert shortening("average", straight(20, 0.3, quantity=4)) == pytest.approx([1.5 * one] * 4)


def test_the_us_average_counts_self_weight():
    stress = 4 * (2.5e6 + 1.2e6) - 10e3 * 20**2 / 12 * 0.2 * 30
    assert shortening("average", straight(20, 0.3, quantity=4), code="aashto-lrfd")[0] == pytest.approx(
        3 / 8 * RATIO * stress
    )


def test_a_later_pull_wins_back_what_was_lost():
    steps = [{"end": "left", "force": "600 kN"}, {"end": "left", "force": "1000 kN"}]
    assert shortening("sequential", straight(20, 0.5, quantity=2, stressing=steps)) == pytest.approx(
        [RATIO * 1e6, 0], abs=1
    )


@pytest.mark.parametrize("bonded", [True, False])
def test_bonded_tendons_take_local_stress_and_unbonded_ones_the_mean(bonded):
    overrides = {
        "method": "en1992",
        "creep_coefficient": 2,
        "shrinkage_strain": "0 microstrain",
        "relaxation_loss": "0 %",
    }
    results = results_of(
        ducts={"free": {"mu": 0, "wobble": "0 /m", "bonded": bonded}},
        tendons={"T": straight(20, 0.3)},
        members={"M": member([20], losses=NO_LOSSES | {"long_term": overrides})},
    )
    midspan = results[MEMBER_RESULTS]["M"].stations[5]
    compression = 3.7e6 - 10e3 * 20**2 / (8 if bonded else 12) * 6
    loss = RATIO * 2 * compression / (1 + RATIO * 1e-3 * 3.7 * 2.6)
    assert midspan.force == pytest.approx(1e6 - loss * 1e-3)


def test_a_pull_back_to_the_same_force_wins_it_all_back():
    steps = [{"end": "left", "force": "1000 kN"}] * 2
    assert shortening("sequential", straight(20, 0.5, quantity=2, stressing=steps)) == pytest.approx(
        [0, 0], abs=1
    )


def test_the_modulus_at_transfer_is_never_taken_above_the_final_one():
    given = {"strength": "35 MPa", "modulus": "20 GPa", "strength_at_transfer": "28 MPa"}
    losses = NO_LOSSES | {"elastic_shortening": "sequential"}
    results = run(
        tendons={"T": straight(20, 0.5, quantity=2)},
        members={"M": member([20], concrete=given, losses=losses)},
    )
    assert results["members"]["M"]["elastic_shortening"][0] == pytest.approx(10 * 2.5e6)
