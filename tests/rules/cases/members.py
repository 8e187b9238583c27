"""Members and end spans.

The beam is 400 by 1000 on 10 m: A is 0.4 m², W is 1/15 m³, and 1 kN/m gives 0.1875 MPa at midspan.
"""

from functools import partial

from tests.rules.cases.forms import (
    AASHTO,
    ACI,
    EN,
    GENERAL,
    KN,
    KSI,
    MM,
    MPA,
    PSI,
    Exempt,
    Limit,
    Value,
)
from tests.support import BASE, CONCRETE, NO_LOSSES, SLAB, checks, member, straight

PER_LOAD, PER_LOAD_AT_ENDS = 0.1875 * MPA, 0.0675 * MPA  # the second 1 m from the support
METRIC = CONCRETE | {"strength": "36 MPa", "strength_at_transfer": "25 MPa"}
IMPERIAL = CONCRETE | {"strength": "4900 psi", "strength_at_transfer": "3600 psi"}
STRONG = CONCRETE | {"strength": "12 ksi", "strength_at_transfer": "9 ksi"}
LIGHT = IMPERIAL | {"density": "1922.2156 kg/m3"}  # 120 pcf
DUCTS = {
    "grouted": BASE["ducts"]["free"] | {"diameter": "150 mm"},
    "greased": BASE["ducts"]["free"] | {"diameter": "150 mm", "bonded": False},
}
MIXED = ("grouted", "greased")
SLAB_2, CLASS_T = {"type": "two_way_slab"}, {"aci_class": "T"}
LIVE = {"Q": {"kind": "live", "uniform": "16 kN/m"}}  # 3 MPa


def beam(force=800 * KN, height=0.5, ducts=("grouted",), spans=(10,), quantity=1, **changes):
    """Straight tendons without friction. Left as they are, they give an even 2 MPa."""
    pull = [{"end": "left", "force": f"{force / KN / len(ducts) / quantity} kN"}]
    designs = {d: straight(sum(spans), height, duct=d, stressing=pull, quantity=quantity) for d in ducts}
    given = member(spans, tendons=list(ducts), **{"concrete": METRIC} | changes)
    return {"ducts": DUCTS, "tendons": designs, "members": {"M": given}}


def bending(stress, per_load=PER_LOAD, **changes):
    """Under the mean prestress, with one load that acts in every combination."""
    load = {"kind": "dead", "at_transfer": True, "uniform": f"{stress / per_load - 10} kN/m"}
    return beam(loads={"G": load}, **changes) | {"mean_prestress": True}


def compression(**changes):
    return lambda stress: bending(stress - 2 * MPA, **changes)


def tension(**changes):
    return lambda stress: bending(stress + 2 * MPA, **changes)


def at_duct(**changes):
    """75 mm of duct and 25 mm of margin are a fifth of the way to the soffit."""
    return tension(per_load=PER_LOAD / 5, **changes)


def cracked(**changes):
    return bending(20 * MPA, **changes)


def precompressed(stress, **changes):
    return beam(stress * 0.4, **changes)


def in_tendon(stress):
    return beam(stress * 1e-3)


def covered(cover):
    return beam(height=round(cover + 0.075, 9), cover={"top": "30 mm", "bottom": "50 mm"})


def low_point(height):
    """By Aalami, with drapes a and b to the low point, the uplift is 2 P (√a + √b)² / L²."""
    uplift = 2 * 300 * ((0.110 - height) ** 0.5 + (0.190 - height) ** 0.5) ** 2 / 8**2
    slab = SLAB | {"bottom_cgs": "35 mm", "balance": f"{100 * uplift / 7} %"}
    return {"tendons": None, "end_spans": {"E": slab}}


def slab_with(stress, kind="two_way_slab"):
    slab = SLAB | {"type": kind, "force": f"{stress * 0.22 / KN} kN/m"}
    return {"tendons": None, "end_spans": {"E": slab}}


def value_of(results, rule):
    return checks(results, rule)[0]["value"] / MPA


def lower_factor(results):
    """The soffit has 1.875 MPa from self weight, less the factor times 2 MPa."""
    return (1.875 - value_of(results, "service-tension")) / 2


def upper_factor(results):
    return (value_of(results, "service-compression") - 1.875) / 2


def sustained_share(results):
    return (value_of(results, "sustained-compression") - 2 - 1.875) / 3


def live_factor(results):
    return (value_of(results, "service-tension") + 2 - 1.875) / 3


def margin(results):
    """With the lower prestress. Self weight adds 3.75 MPa for each metre below the centroid."""
    found = checks(results, "decompression") or checks(results, "decompression-frequent")
    return (found[0]["value"] / MPA + 0.9 * 2) / 3.75 - 0.075


# Two tendons 200 mm low give 2 + 0.96 MPa beside them, and self weight takes off a mean of 0.5 MPa.
SHORTENED = beam(
    height=0.3,
    quantity=2,
    concrete=METRIC | {"modulus_at_transfer": "25 GPa"},
    losses=NO_LOSSES | {"elastic_shortening": "average"},
)


def self_weight_share(results):
    beside = results["members"]["M"]["elastic_shortening"][0] / MPA / (1 / 4 * 200 / 25)
    return (2.96 - beside) / 0.5


TWO_SPANS = beam(spans=(10, 10))
UNBONDED = {"ducts": ("greased",)}
SEVERE, MILD = {"exposure": "severe"}, {"exposure": "mild"}
US = {"concrete": IMPERIAL}
ENDS = {"per_load": PER_LOAD_AT_ENDS}
AT_ZERO = {"step": 0.002 * MPA}

CASES = [
    Limit(GENERAL, "cover", 50 * MM, covered, sense="min"),
    Limit(
        GENERAL,
        "project-precompression",
        1.5 * MPA,
        partial(precompressed, minimum_precompression="1.5 MPa"),
        sense="min",
    ),
    Exempt(GENERAL, "project-precompression", beam()),
    *(Limit(pack, "low-point-cover", 35 * MM, low_point, sense="min") for pack in (ACI, AASHTO, EN)),
    # ACI. The roots are 5 and 6 in MPa, and 60 and 70 in psi.
    Value(ACI, "shortening-self-weight", 1, SHORTENED, self_weight_share),
    Limit(ACI, "transfer-compression", 15.0 * MPA, compression()),  # 0.60 × 25
    # 16.1 MPa at the ends, and 14.7 MPa a metre in.
    Exempt(ACI, "transfer-compression", beam(2300 * KN, 0.2, spans=(20,)), "transfer-end-compression"),
    Limit(ACI, "transfer-end-compression", 17.5 * MPA, compression(**ENDS)),  # 0.70 × 25
    Exempt(ACI, "transfer-end-compression", TWO_SPANS),
    Limit(ACI, "transfer-tension", 1.25 * MPA, tension()),  # 0.25 × 5
    Limit(ACI, "transfer-tension", 180 * PSI, tension(**US), "US"),  # 3 × 60
    # 2.0 MPa at the ends, and 0.6 MPa a metre in.
    Exempt(ACI, "transfer-tension", beam(1000 * KN, 0.2, spans=(20,)), "transfer-end-tension"),
    Limit(ACI, "transfer-end-tension", 2.5 * MPA, tension(**ENDS)),  # 0.50 × 5
    Limit(ACI, "transfer-end-tension", 360 * PSI, tension(**ENDS, **US), "US"),  # 6 × 60
    Exempt(ACI, "transfer-end-tension", TWO_SPANS),
    Limit(ACI, "sustained-compression", 16.2 * MPA, compression()),  # 0.45 × 36
    Limit(ACI, "service-compression", 21.6 * MPA, compression()),  # 0.60 × 36
    Limit(ACI, "service-tension", 3.72 * MPA, tension()),  # 0.62 × 6
    Limit(ACI, "service-tension", 525 * PSI, tension(**US), "US"),  # 7.5 × 70
    Limit(ACI, "service-tension", 525 * PSI, tension(concrete=LIGHT, type="one_way_slab"), "US"),  # no lambda
    Exempt(ACI, "service-tension", cracked(**CLASS_T)),
    Exempt(ACI, "service-tension", cracked(**SLAB_2)),
    Limit(ACI, "class-t-tension", 6.0 * MPA, tension(**CLASS_T)),  # 1.0 × 6
    Limit(ACI, "class-t-tension", 840 * PSI, tension(**CLASS_T, **US), "US"),  # 12 × 70
    Exempt(ACI, "class-t-tension", cracked(aci_class="U")),
    Exempt(ACI, "class-t-tension", cracked(**CLASS_T, **SLAB_2)),
    Limit(ACI, "two-way-tension", 3.0 * MPA, tension(**SLAB_2)),  # 0.50 × 6
    Limit(ACI, "two-way-tension", 420 * PSI, tension(**SLAB_2, **US), "US"),  # 6 × 70
    Exempt(ACI, "two-way-tension", cracked(type="one_way_slab")),
    Limit(ACI, "decompression", 0, tension(**SEVERE, **CLASS_T), **AT_ZERO),
    Exempt(ACI, "decompression", cracked(**CLASS_T)),
    Exempt(ACI, "decompression", cracked(**SEVERE)),
    Exempt(ACI, "decompression", cracked(**SEVERE, **CLASS_T, **SLAB_2)),
    Limit(ACI, "precompression", 0.9 * MPA, partial(precompressed, **SLAB_2), sense="min"),
    Limit(ACI, "precompression", 125 * PSI, partial(precompressed, **SLAB_2), "US", "min"),
    Exempt(ACI, "precompression", precompressed(0.5 * MPA, type="one_way_slab")),
    Limit(ACI, "end-span-precompression", 0.9 * MPA, slab_with, sense="min"),
    Limit(ACI, "end-span-precompression", 125 * PSI, slab_with, "US", "min"),
    Exempt(ACI, "end-span-precompression", slab_with(0.8 * MPA, "one_way_slab")),
    # AASHTO. The roots of 3.6 and 4.9 ksi are 1.89737 and 2.21359, and lambda is 7.5 × 0.120.
    Value(AASHTO, "permanent-live-share", 0, beam(loads=LIVE), sustained_share),
    Value(AASHTO, "shortening-self-weight", 1, SHORTENED, self_weight_share),
    Value(AASHTO, "tension-live-factor", 1, beam(loads=LIVE), live_factor),
    Limit(AASHTO, "transfer-compression", 2.34 * KSI, compression(**US)),  # 0.65 × 3.6
    Limit(AASHTO, "transfer-tension", 0.17987 * KSI, tension(**US)),  # 0.0948 × 1.89737
    Limit(AASHTO, "transfer-tension", 0.16188 * KSI, tension(concrete=LIGHT)),  # × 0.9
    Limit(AASHTO, "transfer-tension", 0.2 * KSI, tension(concrete=STRONG)),  # not 0.284
    Limit(AASHTO, "sustained-compression", 2.205 * KSI, compression(**US)),  # 0.45 × 4.9
    Limit(AASHTO, "service-compression", 2.94 * KSI, compression(**US)),  # 0.60 × 4.9
    Limit(AASHTO, "service-tension", 0.42058 * KSI, tension(**US)),  # 0.19 × 2.21359
    Limit(AASHTO, "service-tension", 0.37852 * KSI, tension(concrete=LIGHT, **MILD)),  # × 0.9
    Limit(AASHTO, "service-tension", 0.6 * KSI, tension(concrete=STRONG)),  # not 0.658
    Exempt(AASHTO, "service-tension", cracked(**SEVERE)),
    Exempt(AASHTO, "service-tension", cracked(**UNBONDED)),
    Exempt(AASHTO, "service-tension", cracked(ducts=MIXED)),
    Limit(AASHTO, "severe-tension", 0.20985 * KSI, tension(**SEVERE, **US)),  # 0.0948 × 2.21359
    Limit(AASHTO, "severe-tension", 0.18886 * KSI, tension(concrete=LIGHT, **SEVERE)),  # × 0.9
    Limit(AASHTO, "severe-tension", 0.3 * KSI, tension(concrete=STRONG, **SEVERE)),  # not 0.328
    Exempt(AASHTO, "severe-tension", cracked()),
    Exempt(AASHTO, "severe-tension", cracked(ducts=MIXED, **SEVERE)),
    Exempt(AASHTO, "severe-tension", cracked(**SEVERE, **UNBONDED)),
    Limit(AASHTO, "decompression", 0, tension(**UNBONDED), **AT_ZERO),
    Limit(AASHTO, "decompression", 0, tension(ducts=MIXED), **AT_ZERO),
    Exempt(AASHTO, "decompression", cracked()),
    Limit(AASHTO, "tendon-service-stress", 1312 * MPA, in_tendon),  # 0.80 × 1640
    # EN
    Value(EN, "lower-prestress", 0.90, beam(), lower_factor),
    Value(EN, "upper-prestress", 1.10, beam(), upper_factor),
    Value(EN, "lower-prestress-unbonded", 0.95, beam(**UNBONDED), lower_factor),
    Value(EN, "upper-prestress-unbonded", 1.05, beam(**UNBONDED), upper_factor),
    Exempt(EN, "lower-prestress", beam(**UNBONDED)),
    Exempt(EN, "upper-prestress", beam(**UNBONDED)),
    Exempt(EN, "lower-prestress-unbonded", beam()),
    Exempt(EN, "upper-prestress-unbonded", beam()),
    Value(EN, "shortening-self-weight", 0, SHORTENED, self_weight_share),
    Limit(EN, "transfer-compression", 15.0 * MPA, compression()),  # 0.6 × 25
    Limit(EN, "transfer-tension", 2.25 * MPA, tension()),  # 33 / 44 × 3
    Limit(EN, "transfer-tension", 3.0 * MPA, tension(concrete=METRIC | {"strength_at_transfer": "40 MPa"})),
    Limit(EN, "sustained-compression", 16.2 * MPA, compression()),  # 0.45 × 36
    Limit(EN, "service-compression", 21.6 * MPA, compression()),  # 0.6 × 36
    Limit(EN, "service-tension", 3.0 * MPA, tension()),
    Limit(EN, "decompression", 0, at_duct(), **AT_ZERO),
    Limit(EN, "decompression", 0, at_duct(ducts=MIXED), **AT_ZERO),
    *(Exempt(EN, "decompression", cracked(**other)) for other in (MILD, SEVERE, UNBONDED)),
    Limit(EN, "decompression-frequent", 0, at_duct(**SEVERE), **AT_ZERO),
    Limit(EN, "decompression-frequent", 0, at_duct(ducts=MIXED, **SEVERE), **AT_ZERO),
    *(Exempt(EN, "decompression-frequent", cracked(**other)) for other in ({}, MILD, SEVERE | UNBONDED)),
    Value(EN, "decompression-margin", 25 * MM, beam(), margin),
    Value(EN, "decompression-margin", 25 * MM, beam(**SEVERE), margin),
    *(Exempt(EN, "decompression-margin", beam(**other)) for other in (MILD, UNBONDED)),
    Limit(EN, "tendon-service-stress", 1395 * MPA, in_tendon),  # 0.75 × 1860
]
