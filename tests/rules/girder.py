"""A T beam on two spans, as a project and as a calculation on a grid that shares no code with the program."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from tests.oracles import GridTendon
from tests.support import BASE, member, tendon

FIRST, SECOND, HEIGHT = 20.0, 16.0, 1.0
# A web of 400 by 800 under a flange of 1200 by 200.
AREA = 0.32 + 0.24
CENTROID = (0.32 * 0.4 + 0.24 * 0.9) / AREA
INERTIA = 0.4 * 0.8**3 / 12 + 1.2 * 0.2**3 / 12 + 0.32 * (CENTROID - 0.4) ** 2 + 0.24 * (0.9 - CENTROID) ** 2
# Half parabolas: the place and height of the vertex, and of the other end.
HALVES = ((8, 0.15, 0, 0.6), (8, 0.15, 20, 0.82), (29.6, 0.35, 20, 0.82), (29.6, 0.35, 36, 0.6))
MU, WOBBLE, ANCHOR_SET, DUCT_RADIUS, OFFSET = 0.2, 0.002, 0.004, 0.04, 0.012
E_P, E_C, E_CI, STEEL, COUNT = 200e9, 35e9, 30e9, 1e-3, 3
SELF_WEIGHT, SUSTAINED, FREQUENT = 25e3 * AREA, 0.4, 0.7
LUMP_SUM = {"method": "lump_sum", "loss": "150 MPa"}


@dataclass
class Girder:
    """Loads are in N/m. `scatter`, `weight_share` and `live_factor` are what the code should supply.

    `loss` works out the long-term loss that `long_term` asks the program for.
    """

    code: str
    scatter: tuple = (1.0,)
    weight_share: float = 1.0
    live_factor: float = 1.0
    margin: float = 0.0
    bonded: bool = True
    pattern: bool = True
    upside_down: bool = False
    force: float = 1300e3
    early: float = 3e3
    later: float = 9e3
    live: float = 22e3
    steel: dict = field(default_factory=dict)
    long_term: dict = field(default_factory=lambda: LUMP_SUM)
    loss: object = lambda girder: 150e6

    @property
    def sections(self):
        spans = [
            {"length": "20 m", "shape": "parabola", "low": "0.15 m", "low_at": 0.4, "end": "0.82 m"},
            {"length": "16 m", "shape": "parabola", "low": "0.35 m", "low_at": 0.6, "end": "0.6 m"},
        ]
        design = tendon(
            quantity=COUNT,
            anchor_set="4 mm",
            geometry="small_angle",
            path={"start": "0.6 m", "spans": spans},
            stressing=[{"end": "left", "force": f"{self.force} N"}],
        )
        duct = {"mu": MU, "wobble": "0.002 /m", "diameter": "80 mm", "strand_offset": "12 mm"}
        tee = {"height": "1 m", "web_width": "0.4 m", "flange_width": "1.2 m", "flange_thickness": "0.2 m"}
        half = [(0.6, 0), (0.6, 0.2), (0.2, 0.2), (0.2, 1)]
        outline = [[f"{x} m", f"{y} m"] for x, y in (*half, *((-x, y) for x, y in reversed(half)))]
        shares = {"sustained": SUSTAINED, "frequent": FREQUENT, "pattern": self.pattern}
        given = member(
            [FIRST, SECOND],
            section={"polygon": {"points": outline}} if self.upside_down else {"tee": tee},
            concrete={
                "strength": "50 MPa",
                "strength_at_transfer": "45 MPa",
                "modulus": "35 GPa",
                "modulus_at_transfer": "30 GPa",
                "unit_weight": "25 kN/m3",
            },
            losses={"elastic_shortening": "average", "long_term": self.long_term},
            loads={
                "early": {"kind": "dead", "at_transfer": True, "uniform": f"{self.early / 1e3} kN/m"},
                "later": {"kind": "dead", "uniform": f"{self.later / 1e3} kN/m"},
                "Q": {"kind": "live", "uniform": f"{self.live / 1e3} kN/m"} | shares,
            },
        )
        return {
            "code": self.code,
            "strands": {"s": BASE["strands"]["s"] | self.steel},
            "ducts": {"d": duct | {"bonded": self.bonded}},
            "tendons": {"T": design},
            "members": {"M": given},
        }

    def __post_init__(self):
        runs = [(abs(x - at), 2 * (y - low) / abs(x - at)) for at, low, x, y in HALVES]
        stretches = [(run, MU * slope + WOBBLE * run) for run, slope in runs]
        stretches.insert(2, (1e-9, MU * (runs[1][1] + runs[2][1])))
        grid = GridTendon(stretches)
        grid.pull("left", self.force)
        self.jacked = grid.force / STEEL
        grid.seat("left", ANCHOR_SET * E_P * STEEL, "mirror")
        self.x, self.cell, self.seated = grid.s, grid.cell, grid.force / STEEL
        self.height, self.duct = np.zeros((2, len(self.x)))
        for at, low, x, y in HALVES:
            inside, rise = (self.x - at) * (self.x - x) <= 0, ((self.x - at) / (x - at)) ** 2
            self.height[inside] = (low + (y - low) * rise)[inside]
            self.duct[inside] = (self.height - OFFSET + OFFSET * (2 if x == FIRST else 1) * rise)[inside]
        self.centroid = HEIGHT - CENTROID if self.upside_down else CENTROID
        self.in_first = self.x < FIRST

    def continuous(self, moment):
        """Adds the support moment that closes the kink between two simple spans."""
        unit = np.interp(self.x, [0, FIRST, FIRST + SECOND], [0, 1, 0])
        return moment - unit * (moment @ unit) / (unit @ unit)

    def moment(self, first, second=None):
        x, second = self.x, first if second is None else second
        simple = np.where(self.in_first, first * x * (FIRST - x), second * (x - FIRST) * (FIRST + SECOND - x))
        return self.continuous(simple / 2)

    def bending(self, moment, height):
        return moment * (self.centroid - height) / INERTIA

    def stress(self, in_steel, load, height):
        """Tension is positive."""
        force = in_steel * STEEL * COUNT
        moment = self.continuous(force * (self.height - self.centroid)) + self.moment(load)
        return self.bending(moment, height) - force / AREA

    def as_felt(self, local):
        return local if self.bonded else np.full_like(local, local.mean())

    @cached_property
    def at_transfer(self):
        beside = -self.stress(self.seated, self.weight_share * SELF_WEIGHT, self.height)
        return self.seated - (COUNT - 1) / (2 * COUNT) * E_P / E_CI * self.as_felt(beside)

    @cached_property
    def effective(self):
        return self.at_transfer - self.loss(self)

    @cached_property
    def patterns(self):
        cases = product((0, 1), repeat=2) if self.pattern else ((0, 0), (1, 1))
        return [self.moment(first * self.live, second * self.live) for first, second in cases]

    def transfer(self, height, factors):
        return np.array(
            [self.stress(r * self.at_transfer, SELF_WEIGHT + self.early, height) for r in factors]
        )

    def service(self, height, share):
        """One row for each prestress and pattern."""
        dead = SELF_WEIGHT + self.early + self.later
        permanent = [self.stress(r * self.effective, dead, height) for r in self.scatter]
        return np.array([p + share * self.bending(m, height) for p in permanent for m in self.patterns])

    def in_tension_zone(self, height):
        dead = self.moment(SELF_WEIGHT + self.early + self.later)
        return np.max([self.bending(dead + moment, height) for moment in self.patterns], axis=0) > 0

    def beside_duct(self, share):
        reach = DUCT_RADIUS + self.margin
        return max(self.service(self.duct + side * reach, share).max() for side in (1, -1))

    def tendon_stress(self):
        """A grouted tendon follows the concrete under the loads that come after transfer."""
        gains = [self.bending(self.moment(self.later) + moment, self.height) for moment in self.patterns]
        return (self.effective + self.bonded * E_P / E_C * np.array(gains)).max()

    def live_deflection(self, inside):
        def largest(moment):
            x, sag = self.x[inside], np.cumsum(np.cumsum(moment[inside])) * self.cell**2 / (E_C * INERTIA)
            return np.abs(sag - np.interp(x, x[[0, -1]], sag[[0, -1]])).max()

        return max(map(largest, self.patterns))

    def compression_beside(self, in_steel):
        return self.as_felt(-self.stress(in_steel, SELF_WEIGHT + self.early, self.height))

    @property
    def relief(self):
        """What the later dead load and the sustained live load take off the compression at the tendon."""
        return self.as_felt(self.bending(self.moment(self.later + SUSTAINED * self.live), self.height))
