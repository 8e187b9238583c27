"""Each branch of the long-term methods, through a whole project, against the formulas as published."""

import numpy as np
import pytest

from ptreport.codes.zia.tables import c_formula
from ptreport.core.formula import formula
from tests.rules.cases.forms import ACI, EN, KSI, MPA, PSI
from tests.rules.cases.members import beam
from tests.rules.cases.tendons import GRADE_270, free, stressed
from tests.rules.girder import AREA, CENTROID, COUNT, E_C, E_P, INERTIA, STEEL, Girder
from tests.support import BASE, NO_LOSSES, run

DRYING = {"humidity": "70 %", "age_at_stressing": "10 days", "curing": "7 days", "volume_to_surface": "4 in"}
GIVEN = DRYING | {"method": "en1992", "creep_coefficient": 2, "shrinkage_strain": "300 microstrain"}
# Eq. 3.28 to 3.30: the two constants, and rho_1000 in percent.
CLASSES = {"normal": (5.39, 6.7, 8), "low": (0.66, 9.1, 2.5), "bar": (1.98, 8.0, 4)}
# C of Zia et al., from a stress ratio of 0.60 upward.
C_LOW = "33 37 41 45 49 53 57 61 66 70 75 80 85 90 95 100 105 111 116 122 128"
C_RELIEVED = "49 53 58 63 68 73 78 83 89 94 100 109 118 127 136 145"


def listed(table):
    return {(60 + k) / 100: int(c) / 100 for k, c in enumerate(table.split())}


def eq_5_46(girder):
    a, b, rho = CLASSES[girder.steel["relaxation"]]
    n, phi = E_P / E_C, 2
    concrete = girder.compression_beside(girder.at_transfer) - girder.relief
    steel = girder.as_felt(girder.at_transfer) + n * girder.relief
    m = steel / (1860 * MPA)
    relaxation = steel * a * rho * np.exp(b * m) * 500 ** (0.75 * (1 - m)) * 1e-5
    restraint = girder.as_felt(COUNT * STEEL / AREA * (1 + AREA * (girder.height - CENTROID) ** 2 / INERTIA))
    return (300e-6 * E_P + 0.8 * relaxation + n * phi * concrete) / (1 + n * restraint * (1 + 0.8 * phi))


def zia(girder):
    """Grade 270 of low relaxation, with C given as 0.8. Unbonded tendons get no relief from later load."""
    creep = 1.6 * E_P / E_C * (girder.compression_beside(girder.seated) - girder.bonded * girder.relief)
    shrinkage = 8.2e-6 * 0.85 * E_P * (1 - 0.06 * 4) * 30
    shortening = girder.seated - girder.at_transfer
    return creep + shrinkage + 0.8 * (5000 * PSI - 0.04 * (creep + shrinkage + shortening))


def assert_effective(girder):
    found = run(**girder.sections)["members"]["M"]
    mean = found["tendons"]["T"]
    assert mean["at_transfer"] - mean["effective"] == pytest.approx(girder.loss(girder).mean(), rel=5e-4)
    in_first_span = found["stations"][1:10]
    expected = np.interp([station["x"] for station in in_first_span], girder.x, girder.effective)
    assert [station["force"] for station in in_first_span] == pytest.approx(
        expected * COUNT * STEEL, rel=2e-4
    )


@pytest.mark.parametrize("bonded", [True, False])
@pytest.mark.parametrize("steel", CLASSES)
def test_eq_5_46_with_later_load(steel, bonded):
    given = {"steel": {"relaxation": steel}, "long_term": GIVEN, "loss": eq_5_46}
    assert_effective(Girder(EN, weight_share=0, bonded=bonded, **given))


@pytest.mark.parametrize("bonded", [True, False])
def test_zia_with_later_load(bonded):
    assert_effective(Girder(ACI, bonded=bonded, long_term=DRYING | {"method": "zia", "C": 0.8}, loss=zia))


def lost(code, stress, steel, long_term):
    """By a tendon at the centroid, which gives the concrete 1/400 of its own stress."""
    sections = beam(stress * 1e-3, losses=NO_LOSSES | {"long_term": long_term})
    found = run(code=code, strands={"s": BASE["strands"]["s"] | steel}, **sections)["members"]["M"]
    return stress - found["tendons"]["grouted"]["effective"]


@pytest.mark.parametrize(
    ("steel", "share"),
    [
        ("normal", 0.21042),  # 5.39 × 8 × e^5.025 × 500^0.1875 × 1e-5
        ("low", 0.04871),  # 0.66 × 2.5 × e^6.825 × 500^0.1875 × 1e-5
        ("bar", 0.10246),  # 1.98 × 4 × e^6 × 500^0.1875 × 1e-5
    ],
)
def test_the_relaxation_classes_at_three_quarters_of_the_strength(steel, share):
    alone = GIVEN | {"creep_coefficient": 0, "shrinkage_strain": "0 microstrain"}
    expected = 0.8 * share * 1395 * MPA / (1 + 200 / 35 / 400)
    assert lost(EN, 1395 * MPA, {"relaxation": steel}, alone) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("steel", "grade", "k_re", "j", "c"),
    [
        ("low", 270, 5000, 0.040, 0.75),
        ("low", 250, 4630, 0.037, 0.75),
        ("normal", 270, 20_000, 0.15, 1.00),
        ("normal", 250, 18_500, 0.14, 1.00),
        ("bar", 160, 6000, 0.05, 0.75),
    ],
)
def test_zia_for_each_steel_at_70_percent(steel, grade, k_re, j, c):
    stress = 0.7 * grade * KSI
    others = 1.6 * 200 / 35 * stress / 400 + 8.2e-6 * 0.85 * 200e9 * 0.76 * 30
    given = {"relaxation": steel, "tensile_strength": f"{grade} ksi", "yield_strength": f"{0.85 * grade} ksi"}
    found = lost(ACI, stress, given, DRYING | {"method": "zia"})
    assert found == pytest.approx(others + (k_re * PSI - j * others) * c, rel=1e-5)


@pytest.mark.parametrize(
    ("days", "k_sh"),
    [(1, 0.92), (3, 0.85), (5, 0.80), (7, 0.77), (10, 0.73), (15, 0.685), (20, 0.64), (30, 0.58), (60, 0.45)],
)
def test_zia_shrinkage_by_the_days_of_drying_before_stressing(days, k_sh):
    alone = DRYING | {"method": "zia", "age_at_stressing": f"{7 + days} days", "K_cr": 0, "C": 0}
    assert lost(ACI, 1300 * MPA, {}, alone) == pytest.approx(8.2e-6 * k_sh * 200e9 * 0.76 * 30)


@pytest.mark.parametrize(
    ("steel", "expected"),
    [
        # Beyond the table: r / 4.25, and (r / 0.21)(r / 0.9 - 0.55)
        ("low", listed(C_LOW) | {0.705: 0.775, 0.5: 0.11765, 0.57: 0.22619, 0.82: 1.41005}),
        ("bar", listed(C_LOW)),
        # r / 3.83, (r / 0.19)(r / 0.85 - 0.55), and 1 + 9 (r - 0.7)
        ("normal", listed(C_RELIEVED) | {0.5: 0.13055, 0.55: 0.28096, 0.77: 1.63}),
    ],
)
def test_zia_c(steel, expected):
    formulas = {ratio: c_formula(ratio, steel) for ratio in expected}
    found = {ratio: formula(text)({"r": ratio} | entries) for ratio, (text, entries) in formulas.items()}
    assert found == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("steel", "ksi", "hours", "loss"),
    [
        (GRADE_270, 202.5, 24, 1.7598),  # 202.5 × log 24 / 45 × (202.5 / 243 - 0.55)
        (
            {"yield_strength": "229.5 ksi", "relaxation": "normal"},
            189,
            100,
            10.3394,
        ),  # 189 × 2 / 10 × 0.27353
        (GRADE_270, 130, 100, 0),  # below 0.55 fpy
        (GRADE_270, 202.5, 0.5, 0),
    ],
)
def test_relaxation_until_grouting(steel, ksi, hours, loss):
    design = free(time_to_grouting=f"{hours} h", stressing=[{"end": "left", "stress": f"{ksi} ksi"}])
    found = run(**stressed(0, **steel) | {"tendons": {"T": design}})["tendons"]["T"]["relaxation"]
    assert list(found.values()) == pytest.approx([loss * KSI] * 2, rel=1e-4)
