"""The workbook's formulas, which show pass or fail as the crew types."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ptreport.app.sheets.model import Agreement, Length, PassRange, SheetRow
from ptreport.app.sheets.workbook_columns import has_datum_reading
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
    "steel": Message("check steel"),
}
GOOD, BAD = ("pass", "within"), ("fail", "outside", "entry", "gauge", "steel")

NO_WEIGHT = 1e-6
# Rows with their line numbers.
Lines = Sequence[tuple[SheetRow, int]]


def verdict_words() -> dict[str, str]:
    """As a formula holds them. It compares texts without their case, and doubles a quotation mark."""
    said = told_apart(_WORDS, str.casefold, lambda _: False)
    return {key: '"' + word.replace('"', '""') + '"' for key, word in said.items()}


class LiveVerdicts:
    """For one sheet, whose columns have these `letters`. Its lengths are in `unit`."""

    def __init__(self, letters: Mapping[Field, str], unit: str, force_unit: str, *, for_bed: bool) -> None:
        self.letters, self.unit, self.force_unit, self.for_bed = letters, unit, force_unit, for_bed
        self.words = verdict_words()

    def gauge_unit(self, row: SheetRow) -> str:
        return row.dial.unit if row.dial else self.force_unit

    def formulas(self, row: SheetRow, lines: Lines) -> dict[Field, str]:
        """`lines` are the rows of this tendon or strand so far. The last is `row`."""
        at = {key: f"{letter}{lines[-1][1]}" for key, letter in self.letters.items()}
        found, words = at["found"], self.words
        formulas: dict[Field, str] = {"found": self._found(row, at, lines)}
        if row.limits is None:
            return formulas
        within = between(self._sum(lines[-1:]), row.limits, self.unit)
        if self.for_bed:
            if row.gauge_limits:
                on_gauge = between(at["gauge"], row.gauge_limits, self.gauge_unit(row))
                within = f"AND({within},IF(ISNUMBER({at['gauge']}),{on_gauge},TRUE))"
            passed = self._passed(lines)
            formulas["verdict"] = f'=IF(ISNUMBER({found}),IF({within},{passed},{words["fail"]}),"")'
            return formulas
        formulas["this"] = f'=IF(ISNUMBER({found}),IF({within},{words["within"]},{words["outside"]}),"")'
        if row.step_limits:
            ends = [(other, line) for other, line in lines if other.step == row.step]
            within = between(self._sum(ends), row.step_limits, self.unit)
            formulas["this"] = self._once_found(ends, f"IF({within},{words['pass']},{words['fail']})")
        if row.is_last:
            pulls = [(other, line) for other, line in lines if other.locks_off]
            formulas["total"] = self._once_found(pulls, self._sum(pulls))
            formulas["verdict"] = "=" + self._verdict(row, at["total"], lines)
        elif row.length or row.agreement:
            # The next pour is cast on this verdict.
            verdict = f'IF({self._disagrees(lines)},{words["gauge"]},"")' if row.agreement else '""'
            if row.length:
                verdict = f"IF({self._length_fails(row.length, lines)},{words['fail']},{verdict})"
            formulas["verdict"] = f"={verdict}"
        return formulas

    def _length_fails(self, length: Length, lines: Lines) -> str:
        pulls = [(row, line) for row, line in lines if row.locks_off and row.step in length.steps]
        within = between(self._sum(pulls), length.limits, self.unit)
        return f"IF({self._are_found(pulls)},NOT({within}),FALSE)"

    def _are_found(self, lines: Lines) -> str:
        cells = [f"{self.letters['found']}{line}" for _, line in lines]
        return f"COUNT({','.join(cells)})={len(cells)}"

    def _once_found(self, lines: Lines, formula: str) -> str:
        return f'=IF({self._are_found(lines)},{formula},"")'

    def _sum(self, lines: Lines) -> str:
        """Of what was found on these lines. A slip that is typed takes the place of the assumed one."""
        terms = []
        for row, line in lines:
            terms.append(f"{self.letters['found']}{line}")
            if row.locks_off and "slip" in self.letters:
                cell, assumed = f"{self.letters['slip']}{line}", from_si(row.slip, self.unit, "ratio")
                terms.append(f"IF(ISNUMBER({cell}),{assumed:.10f}-{cell},0)")
        return f"SUM({','.join(terms)})" if len(terms) > 1 else terms[0]

    def _found(self, row: SheetRow, at: Mapping[Field, str], lines: Lines) -> str:
        """From the datum of the row's pull."""
        is_seated = self.for_bed or (row.basis == "after_seating" and row.locks_off)
        cells = [at["seated" if is_seated else "full"]]
        if has_datum_reading(row):
            first = next(
                line for other, line in lines if (other.step, other.end) == (row.first_step, row.end)
            )
            cells.append(f"{self.letters['datum']}{first}")
        needed, elongation = ",".join(reversed(cells)), "-".join(cells)
        unfinished = f'IF(COUNTA({needed})>COUNT({needed}),{self.words["entry"]},"")'
        return f"=IF(COUNT({needed})={len(cells)},{elongation},{unfinished})"

    def _verdict(self, row: SheetRow, total: str, lines: Lines) -> str:
        verdict, fail = self._passed(lines), self.words["fail"]
        if row.total and row.total.limits:
            verdict = f"IF({between(total, row.total.limits, self.unit)},{verdict},{fail})"
        verdict = f'IF(ISNUMBER({total}),{verdict},"")'
        failed = [f"{self.letters['this']}{line}={fail}" for other, line in lines if other.step_limits]
        failed += [self._length_fails(other.length, lines) for other, _ in lines if other.length]
        return f"IF(OR({','.join(failed)}),{fail},{verdict})" if failed else verdict

    def _passed(self, lines: Lines) -> str:
        """The verdict on a good elongation. The gauge can only raise a doubt, which the package settles."""
        # A hold on the way up leaves no trace in the tendon.
        lasting = [(other, line) for other, line in lines if other.hold is None or other.hold.share >= 1]
        doubts = [f"ABS({self._gauge_share(*line)}-1)>{OFF_TARGET}" for line in lasting if not self.for_bed]
        doubts += [self._disagrees(lines[:count]) for count, (row, _) in enumerate(lines, 1) if row.agreement]
        passed = self.words["pass"]
        if not self.for_bed:
            # How much steel may be lost depends on the other tendons too.
            first, last = self.letters["broken_wires"], self.letters["broken_strands"]
            broken = ",".join(f"{first}{line}:{last}{line}" for _, line in lines)
            passed = f"IF(SUM({broken})>0,{self.words['steel']},{passed})"
        return f"IF(OR({','.join(doubts)}),{self.words['gauge']},{passed})" if doubts else passed

    def _disagrees(self, lines: Lines) -> str:
        """Whether the gauge is at odds with the tendon or the length that these lines end."""
        agreement = lines[-1][0].agreement
        assert agreement
        own = [(row, line) for row, line in lines if row.step > agreement.first]
        pulls = [(row, line) for row, line in own if row.locks_off]
        gauges = ",".join(
            f"{self.letters['gauge']}{line}" for _, line in (own if agreement.weights else own[-1:])
        )
        share = self._by_gauge(agreement.weights, lines)
        apart = disagrees(self._sum(pulls), share, agreement, self.unit, for_bed=self.for_bed)
        return f"IF(AND({self._are_found(pulls)},COUNT({gauges})>0),{apart},FALSE)"

    def _by_gauge(self, weights: Sequence[float], lines: Lines) -> str:
        """The elongation that the gauge implies, over the target."""
        if not weights:
            return self._gauge_share(*lines[-1])
        ends = Counter(row.step for row, _ in lines)
        return weighted_share(
            (weights[row.step - 1] / ends[row.step], self._gauge_share(row, line))
            for row, line in lines
            if abs(weights[row.step - 1]) > NO_WEIGHT
        )

    def _gauge_share(self, row: SheetRow, line: int) -> str:
        return gauge_share(f"{self.letters['gauge']}{line}", row, self.gauge_unit(row))


def gauge_share(cell: str, row: SheetRow, unit: str) -> str:
    """The gauge reading in that cell over its target, and 1 where none is typed."""
    target = row.pressure if row.dial else row.force
    return f"IF(ISNUMBER({cell}),{cell}/{from_si(target, unit, 'ratio'):.8g},1)" if target else "1"


def weighted_share(terms: Iterable[tuple[float, str]]) -> str:
    """The elongation that several gauges imply, over the target. Each has a weight and a share."""
    return "(1" + "".join(f"{weight:+.6f}*({share}-1)" for weight, share in terms) + ")"


def disagrees(found: str, share: str, agreement: Agreement, unit: str, *, for_bed: bool = False) -> str:
    """Whether the elongation is at odds with a gauge that implies this `share` of the target."""
    target = from_si(agreement.target, unit, "ratio")
    scaled = f"{found}-({share}-1)*{target:.10f}" if for_bed else f"{found}/MAX({share},0.01)"
    at_target_force = f"IF(ABS({share}-1)>{ON_TARGET},{scaled},{found})"
    return f"NOT({between(at_target_force, agreement.limits, unit)})"


def between(cell: str, limits: PassRange, unit: str) -> str:
    low, high = (from_si(limit, unit, "ratio") for limit in limits)
    low, high = low - abs(low) * ON_THE_LIMIT, high + abs(high) * ON_THE_LIMIT
    return f"AND({cell}>={low:.10f},{cell}<={high:.10f})"
