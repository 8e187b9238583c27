"""Load combinations, and the shares of live load that they use.

The beam is 400 by 1000 on two spans of 10 m, and is checked over its middle support. Its tendon lies 0.2 m
above the centroid, with 1000 kN at transfer and 900 kN in service.
"""

import yaml

from tests.rules.cases import members
from tests.rules.cases.forms import AASHTO, ACI, EN, GENERAL, KN, MPA, Factors, Value
from tests.support import checks

FORCE = {"transfer": 1000 * KN, "service": 900 * KN}
LIVE, SUSTAINED, FREQUENT = 16 * KN, 0.25, 0.6
LIMIT = 12 * MPA
# A target that each combination serves, the height above the centroid that governs, and 1 for tension.
PROBES = {
    "transfer-combination": ("member.transfer_tension", 0.5, 1),
    "sustained-combination": ("member.sustained_tension", 0.5, 1),
    "frequent-combination": ("member.frequent_duct_tension", 0.275, 1),
    "service-combination": ("member.service_compression", -0.5, -1),
    "tension-combination": ("member.service_tension", 0.5, 1),
}


def office_pack(extends, rules):
    pack = {"format": 1, "title": "Office", "rules": rules}
    return {"pack.yaml": yaml.safe_dump(pack if extends == GENERAL else pack | {"extends": extends})}


def office_rule(target, **keys):
    return {"title": "Office rule", "clause": "Office", "applies_to": target, "confirmed": True} | keys


def with_office(extends, rules, sections):
    """A pack that extends nothing needs a rule for the tendons too."""
    own = {"jacked": office_rule("tendon.jacking_stress", max="f_pu")}
    return sections | {"code": "pack.yaml", "files": office_pack(extends, own | rules)}


def probed(case, stress, rules=None):
    """A project whose check `probe` has this stress, if the combination has the case's factors."""
    target, height, sign = PROBES[case.rule]
    force = FORCE[case.state]
    moment = (-sign * stress - case.primary * force / 0.4) / (30 * height)
    prestress = force * 0.2 * (case.primary - 1.5 * case.secondary)
    dead = ((prestress - moment) / 12.5 - case.live * LIVE) / case.dead
    loads = {
        "G": {"kind": "dead", "at_transfer": True, "uniform": f"{dead / KN - 10} kN/m"},
        "Q": {"kind": "live", "uniform": f"{LIVE / KN} kN/m", "sustained": SUSTAINED, "frequent": FREQUENT},
    }
    sections = members.beam(
        FORCE["transfer"],
        0.7,
        spans=(10, 10),
        loads=loads,
        exposure="mild",
        concrete=members.METRIC | {"modulus_at_transfer": "30 GPa"},
        losses={"elastic_shortening": "none", "long_term": {"method": "lump_sum", "loss": "100 MPa"}},
    )
    probe = {"probe": office_rule(target, max=f"{LIMIT / MPA:g} MPa")}
    return with_office(case.pack, probe | (rules or {}), sections | {"mean_prestress": True})


def frequent_share(results):
    """100 mm below the centroid is a fifth of the way to the soffit."""
    return ((checks(results, "decompression-frequent")[0]["value"] / MPA + 2) * 5 - 1.875) / 3


def frequent(**shares):
    loads = {"Q": members.LIVE["Q"] | shares}
    return members.beam(loads=loads, exposure="severe") | {"mean_prestress": True}


CASES = [
    *(Factors(pack, "transfer-combination", "transfer", live=0) for pack in (GENERAL, ACI, AASHTO, EN)),
    *(
        Factors(pack, "sustained-combination", "service", live=SUSTAINED)
        for pack in (GENERAL, ACI, AASHTO, EN)
    ),
    *(Factors(pack, "frequent-combination", "service", live=FREQUENT) for pack in (GENERAL, EN)),
    *(Factors(pack, "service-combination", "service", live=1) for pack in (GENERAL, ACI, AASHTO, EN)),
    Factors(AASHTO, "tension-combination", "service", live=1),
    Value(
        GENERAL,
        "usual-sustained-share",
        0.3,
        members.beam(loads=members.LIVE) | {"mean_prestress": True},
        members.sustained_share,
    ),
    Value(GENERAL, "usual-frequent-share", 0.5, frequent(), frequent_share),
    Value(GENERAL, "usual-frequent-share", 0.8, frequent(sustained=0.8), frequent_share),
]
