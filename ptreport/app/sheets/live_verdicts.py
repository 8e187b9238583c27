"""The workbook's formulas, which show pass or fail as the crew types."""

from collections.abc import Mapping, Sequence

from ptreport.app.sheets.model import PassRange, SheetRow
from ptreport.core.units import from_si
from ptreport.core.words import Message
from ptreport.elements.records.wording import Field, told_apart
from ptreport.rules.tolerance import OFF_TARGET, ON_TARGET, ON_THE_LIMIT

_WORDS = {
    "pass": Message("PASS"),
    "within": Message("within"),
    "fail": Message("FAIL"),
    "outside": Message("outside"),
    "entry": Message("check entry"),
    "gauge": Message("check gauge"),
}
GOOD, BAD = ("pass", "within"), ("fail", "outside", "entry", "gauge")


class LiveVerdicts:
    """For one sheet, whose columns have these `letters`. Its lengths are in `unit`."""

    def __init__(self, letters: Mapping[Field, str], unit: str, force_unit: str, *, for_bed: bool) -> None:
        self.letters, self.unit, self.force_unit, self.for_bed = letters, unit, force_unit, for_bed
        # A formula compares texts without their case, and doubles a quotation mark inside one.
        said = told_apart(_WORDS, str.casefold, lambda _: False)
        self.words = {key: '"' + word.replace('"', '""') + '"' for key, word in said.items()}

    def gauge_unit(self, row: SheetRow) -> str:
        return row.dial.unit if row.dial else self.force_unit

    def formulas(self, row: SheetRow, lines: Sequence[tuple[SheetRow, int]]) -> dict[Field, str]:
        """`lines` are the rows of this tendon so far, with their line numbers. The last is `row`."""
        at = {key: f"{letter}{lines[-1][1]}" for key, letter in self.letters.items()}
        start, end, found = at["datum"], at["seated" if self.for_bed else "full"], at["found"]
        pair, words = f"{start},{end}", self.words
        unfinished = f'IF(COUNTA({pair})>COUNT({pair}),{words["entry"]},"")'
        formulas: dict[Field, str] = {"found": f"=IF(COUNT({pair})=2,{end}-{start},{unfinished})"}
        if row.limits is None:
            return formulas
        within = _between(found, row.limits, self.unit)
        if self.for_bed:
            if row.gauge_limits:
                on_gauge = _between(at["gauge"], row.gauge_limits, self.gauge_unit(row))
                within = f"AND({within},IF(ISNUMBER({at['gauge']}),{on_gauge},TRUE))"
            passed = self._passed(row, found, lines)
            formulas["verdict"] = f'=IF(ISNUMBER({found}),IF({within},{passed},{words["fail"]}),"")'
            return formulas
        formulas["this"] = f'=IF(ISNUMBER({found}),IF({within},{words["within"]},{words["outside"]}),"")'
        if row.step_limits:
            cells = [f"{self.letters['found']}{line}" for other, line in lines if other.step == row.step]
            within = _between(f"SUM({','.join(cells)})", row.step_limits, self.unit)
            verdict = f"IF({within},{words['pass']},{words['fail']})"
            formulas["this"] = f'=IF(COUNT({",".join(cells)})={len(cells)},{verdict},"")'
        if row.is_last:
            cells = [f"{self.letters['found']}{line}" for _, line in lines]
            formulas["total"] = f'=IF(COUNT({",".join(cells)})={len(cells)},SUM({",".join(cells)}),"")'
            formulas["verdict"] = "=" + self._verdict(row, at["total"], lines)
        return formulas

    def _verdict(self, row: SheetRow, total: str, lines: Sequence[tuple[SheetRow, int]]) -> str:
        verdict, fail = self._passed(row, total, lines), self.words["fail"]
        if row.total:
            verdict = f"IF({_between(total, row.total.limits, self.unit)},{verdict},{fail})"
        verdict = f'IF(ISNUMBER({total}),{verdict},"")'
        if failed := [f"{self.letters['this']}{line}={fail}" for other, line in lines if other.step_limits]:
            return f"IF(OR({','.join(failed)}),{fail},{verdict})"
        return verdict

    def _passed(self, row: SheetRow, found: str, lines: Sequence[tuple[SheetRow, int]]) -> str:
        """The verdict on a good elongation. The gauge can only raise a doubt, which the package settles."""
        doubts = [] if self.for_bed else [f"ABS({self._gauge_share(*line)}-1)>{OFF_TARGET}" for line in lines]
        if row.agreement:
            gauge, share = f"{self.letters['gauge']}{lines[-1][1]}", self._gauge_share(*lines[-1])
            target = from_si(row.agreement.target, self.unit, "ratio")
            scaled = f"{found}-({share}-1)*{target:.10f}" if self.for_bed else f"{found}/MAX({share},0.01)"
            at_target_force = f"IF(ABS({share}-1)>{ON_TARGET},{scaled},{found})"
            agrees = _between(at_target_force, row.agreement.limits, self.unit)
            doubts.append(f"AND(ISNUMBER({gauge}),NOT({agrees}))")
        passed = self.words["pass"]
        return f"IF(OR({','.join(doubts)}),{self.words['gauge']},{passed})" if doubts else passed

    def _gauge_share(self, row: SheetRow, line: int) -> str:
        """The gauge reading over its target, and 1 where none is typed."""
        target = row.pressure if row.dial else row.force
        if not target:
            return "1"
        cell = f"{self.letters['gauge']}{line}"
        return f"IF(ISNUMBER({cell}),{cell}/{from_si(target, self.gauge_unit(row), 'ratio'):.8g},1)"


def _between(cell: str, limits: PassRange, unit: str) -> str:
    low, high = (from_si(limit, unit, "ratio") for limit in limits)
    return f"AND({cell}>={low * (1 - ON_THE_LIMIT):.10f},{cell}<={high * (1 + ON_THE_LIMIT):.10f})"
