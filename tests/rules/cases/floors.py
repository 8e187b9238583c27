"""Floors of ten frictionless tendons without losses, in 1 m² of slab."""

from tests.floors.support import STEEL, floor, group
from tests.rules.cases.forms import ACI, GENERAL, KN, MPA, PSI, Exempt, Limit

ONE_WAY = {"type": "one_way_slab"}


def providing(force, **changes):
    return floor(tendon=STEEL | {"jacking": f"{force / 10 / KN} kN"}, **changes)


def compressed(stress, temperature=None, **changes):
    return providing(stress, groups={"G": group(required="100 kN", temperature=temperature)}, **changes)


def for_temperature(stress):
    return compressed(stress, temperature=True, **ONE_WAY)


def stated(stress):
    return compressed(stress, minimum_precompression="1.2 MPa")


CASES = [
    Limit(GENERAL, "floor-force", 900 * KN, providing, sense="min"),
    Limit(GENERAL, "floor-project-precompression", 1.2 * MPA, stated, sense="min"),
    Exempt(GENERAL, "floor-project-precompression", floor()),
    Limit(ACI, "floor-precompression", 0.9 * MPA, compressed, sense="min"),
    Limit(ACI, "floor-precompression", 125 * PSI, compressed, "US", sense="min"),
    Exempt(ACI, "floor-precompression", floor(**ONE_WAY)),
    Limit(ACI, "temperature-precompression", 0.7 * MPA, for_temperature, sense="min"),
    Limit(ACI, "temperature-precompression", 100 * PSI, for_temperature, "US", sense="min"),
    Exempt(ACI, "temperature-precompression", floor(**ONE_WAY)),
]
