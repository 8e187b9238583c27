"""The inputs of the losses, as a chapter lists them."""

from ptreport.core.printing import Printer, plain_text
from ptreport.core.units import DAY
from ptreport.elements.loss_inputs import loss_facts
from ptreport.materials.model import LongTerm, Losses, Strand

STRAND = Strand(area=140e-6, modulus=195e9, tensile_strength=1860e6, yield_strength=1640e6)


def facts(**long_term):
    losses = Losses(elastic_shortening="average", long_term=LongTerm(**long_term))
    return {key: plain_text(text) for key, text in loss_facts(Printer("SI"), losses, [STRAND], 0.125)}


def test_the_eurocodes_defaults_are_listed_as_they_were_taken():
    listed = facts(method="en1992", humidity=0.7, age_at_stressing=14 * DAY, curing=3 * DAY)
    assert listed["Relative humidity"] == "70 %"
    assert (listed["Age at stressing"], listed["Age when curing ends"]) == ("14 days", "3 days")
    assert listed["Volume over surface"].startswith("125.0 mm")
    assert listed["Cement"].startswith("Class N")
    assert listed["Relaxation class"] == "Low-relaxation steel"
    assert listed["Time under stress"].startswith("500000 h")


def test_relaxation_is_counted_from_stressing_or_else_from_casting():
    given = {
        "method": "en1992",
        "creep_coefficient": 2.0,
        "shrinkage_strain": 3e-4,
        "service_life": 110 * DAY,
    }
    assert facts(**given, age_at_stressing=10 * DAY)["Time under stress"] == "2400 h"
    assert facts(**given)["Time under stress"].startswith("2640 h, counted from casting")


def test_what_a_method_does_not_use_is_not_listed():
    assert list(facts(method="lump_sum", loss=150e6).values())[1:] == ["A lump sum of 150 MPa"]
    assert "Cement" not in facts(method="zia", humidity=0.7, K_sh=0.8)
    assert "Volume over surface" not in facts(method="en1992", creep_coefficient=2.0, shrinkage_strain=3e-4)
