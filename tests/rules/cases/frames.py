"""Frames whose strands are shared by hand, with one design for each tendon."""

from tests.rules.cases.forms import GENERAL, KN, Limit
from tests.support import tendon

KIP = 4448.2216


def frame(webs, order=None, required=1000 * KN):
    """`webs` has the force of each tendon in each web. Left out, the `order` goes row by row."""
    forces = {f"{'ABCDE'[w]}{n}": force for w, web in enumerate(webs) for n, force in enumerate(web, 1)}
    return {
        "tendons": {
            mark: tendon(strand_count=50, stressing=[{"end": "left", "force": f"{force / KN} kN"}])
            for mark, force in forces.items()
        },
        "frames": {
            "F": {
                "jacking_force": f"{required / KN} kN",
                "webs": [
                    {"name": name, "marks": [mark for mark in forces if mark[0] == name]}
                    for name in "ABCDE"[: len(webs)]
                ],
            }
        },
        "sequence": order or sorted(forces, key=lambda mark: mark[1:]),
    }


def provided(force):
    return frame([[force]], required=2000 * KN)


def in_ratio(ratio):
    return frame([[1000 * KN * ratio] * 4, [1000 * KN] * 4])


def apart(difference):
    return frame([[2000 * KN + difference / 4] * 4, [2000 * KN] * 4])


def leading(share):
    """The middle web's first tendon has that share of its 4000 kN."""
    outer = [1000 * KN] * 4
    middle = [4000 * KN * share, 1000 * KN, 3000 * KN - 4000 * KN * share]
    return frame([outer, middle, outer], ["B1", "A1", "C1", "A2", "C2", "B2", "A3", "C3", "B3", "A4", "C4"])


def eccentric(force):
    """Each web ends with 6000 kN, and the left one starts with this force."""
    rest = [(6000 * KN - force) / 4] * 4
    return frame([[force, *rest], [force, *rest]])


CASES = [
    Limit(GENERAL, "frame-force", 2000 * KN, provided, sense="min"),
    Limit(GENERAL, "web-force-ratio", 1.5, in_ratio),
    Limit(GENERAL, "web-force-difference", 725 * KIP, apart),
    Limit(GENERAL, "web-lead", 0.5, leading),
    Limit(GENERAL, "eccentric-force", 2000 * KN, eccentric),  # 12,000 / 6
]
