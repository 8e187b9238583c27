"""The formulas on the sheet of a pour. A tendon fails in the package if any of its lines fails here."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ptreport.app.sheets.live_verdicts import (
    NO_WEIGHT,
    between,
    disagrees,
    gauge_share,
    verdict_words,
    weighted_share,
)
from ptreport.app.sheets.model import PourLine
from ptreport.rules.tolerance import OFF_TARGET


class PlacedLine(NamedTuple):
    """With the addresses of its `total` and its `gauge` reading, as another sheet would name them."""

    line: PourLine
    total: str
    gauge: str


class PourVerdicts:
    """Lengths are in `unit`, and what the gauge shows in `gauge_unit`."""

    def __init__(self, unit: str, gauge_unit: str) -> None:
        self.unit, self.gauge_unit = unit, gauge_unit
        self.words: Mapping[str, str] = verdict_words()

    def total(self, line: PourLine, ends: Sequence[str]) -> str:
        """Blank while a pull is. A tendon's only reading may stand in either of the `ends`."""
        both, pulls = ":".join(ends), len(line.ends)
        is_wrong = f"COUNTA({both})>COUNT({both})"
        if pulls == 1:
            is_wrong = f"OR({is_wrong},AND({','.join(f'N({end})<>0' for end in ends)}))"
        total = f'IF(AND(COUNT({both})>={pulls},SUM({both})<>0),SUM({both}),"")'
        return f"=IF({is_wrong},{self.words['entry']},{total})"

    def verdict(self, own: PlacedLine, earlier: Sequence[PlacedLine]) -> str | None:
        """`earlier` are the tendon's lines in the pours before."""
        if own.line.limits is None:
            return None
        words, lines = self.words, [*earlier, own]
        good = between(own.total, own.line.limits, self.unit)
        doubts = [f"ABS({self._share(own)}-1)>{OFF_TARGET}"]
        if agreement := own.line.agreement:
            apart = disagrees(own.total, self._by_gauge(agreement.weights, lines), agreement, self.unit)
            doubts.append(f"AND(ISNUMBER({own.gauge}),{apart})")
        passed = f"IF(OR({','.join(doubts)}),{words['gauge']},{words['pass']})"
        return f'=IF(ISNUMBER({own.total}),IF({good},{passed},{words["fail"]}),"")'

    def _share(self, placed: PlacedLine) -> str:
        return gauge_share(placed.gauge, placed.line.rows[0], self.gauge_unit)

    def _by_gauge(self, weights: Sequence[float], lines: Sequence[PlacedLine]) -> str:
        """The elongation that the gauge implies, over the target."""
        if not weights:
            return self._share(lines[-1])
        pairs = zip(weights, lines, strict=True)
        return weighted_share(
            (weight, self._share(each)) for weight, each in pairs if abs(weight) > NO_WEIGHT
        )
