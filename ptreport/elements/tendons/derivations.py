"""Which of a design's lines are printed: each derivation once, unless the package is to show all."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, TitledLines
from ptreport.core.units import System
from ptreport.core.words import Message
from ptreport.elements.tendons.along import first_highest
from ptreport.elements.tendons.check_lines import check_lines
from ptreport.elements.tendons.corner_lines import corner_lines
from ptreport.elements.tendons.gauge_lines import gauge_lines
from ptreport.elements.tendons.hand_formulas import HandFormulas, hand_formulas
from ptreport.elements.tendons.placing_lines import placing_lines
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.seating_lines import seating_lines, seats_whole_length
from ptreport.rules.check import Check

_SEATING = Message("Seating")


class WorkedElsewhere(NamedTuple):
    topic: Message
    design: str


class Derivations(NamedTuple):
    """The lines of one chapter. `explains_seating` if no earlier chapter has explained its method.

    `elsewhere` has each topic that it leaves to an earlier chapter, with that chapter's design.
    """

    geometry: tuple[Line, ...] = ()
    placing: tuple[Line, ...] = ()
    friction: tuple[Line, ...] = ()
    explains_seating: bool = False
    seating: tuple[TitledLines, ...] = ()
    elongation: tuple[TitledLines, ...] = ()
    final: tuple[Line, ...] = ()
    values: tuple[Line, ...] = ()
    elsewhere: tuple[WorkedElsewhere, ...] = ()

    def lines(self) -> Iterator[Line]:
        """In the chapter's order."""
        yield from (*self.geometry, *self.placing, *self.friction)
        yield from (line for group in (*self.seating, *self.elongation) for line in group.lines)
        yield from (*self.final, *self.values)


class Deriver:
    """Takes the designs in the order of their chapters, and remembers what each has worked."""

    def __init__(self, units: System, *, repeats: bool) -> None:
        self.units, self.repeats = units, repeats
        self._worked_under: dict[Hashable, str] = {}
        self._design = ""
        self._elsewhere: list[WorkedElsewhere] = []

    def derivations(self, tendon: TendonResult, checks: Sequence[Check]) -> Derivations:
        """`checks` are those whose values need a line."""
        formulas, design = hand_formulas(tendon, self.units), tendon.detail.cable.design
        self._design, self._elsewhere = tendon.detail.cable.name, []
        path = tendon.detail.cable.path
        # The last two lines are the friction law. Those before them only restate the step's input.
        friction = (
            formulas.friction if self._is_new(Message("Friction"), *_texts(formulas.friction[-2:])) else ()
        )
        return Derivations(
            geometry=self._once(Message("Geometry"), (*formulas.geometry, *corner_lines(path))),
            placing=self._once(Message("Placing heights"), placing_lines(tendon, self.units)),
            friction=friction,
            explains_seating=bool(design.anchor_set) and self._is_new(_SEATING, design.seating),
            seating=tuple(self._seating(tendon)),
            elongation=(*self._elongation(tendon, formulas), *self._gauges(tendon)),
            final=(
                *self._once(Message("Force after stressing"), formulas.final),
                *self._once(Message("Relaxation"), tendon.detail.relaxation),
            ),
            values=check_lines(tendon, checks, self.units),
            elsewhere=tuple(dict.fromkeys(self._elsewhere)),
        )

    def _is_new(self, topic: Message, *methods: Hashable) -> bool:
        is_new = self.repeats or any(method not in self._worked_under for method in methods)
        designs = [self._worked_under.setdefault(method, self._design) for method in methods]
        if not is_new:
            self._elsewhere += [WorkedElsewhere(topic, name) for name in designs if name != self._design]
        return is_new

    def _once(self, topic: Message, lines: tuple[Line, ...]) -> tuple[Line, ...]:
        return lines if self._is_new(topic, *_texts(lines)) else ()

    def _seating(self, tendon: TendonResult) -> Iterator[TitledLines]:
        seated = [step.seated for step in tendon.steps]
        at_anchor = first_highest([max(stresses.left, stresses.right) for stresses in seated])
        at_peak = first_highest([stresses.max for stresses in seated])
        method = tendon.detail.cable.design.seating
        found: dict[int, TitledLines] = {}
        for index in _steps(tendon, at_anchor, at_peak):
            lines = seating_lines(tendon, index)
            has_closed_form = any(line.kind == "stress" for line in lines)
            # The proof by the lost area alone adds nothing to another step's lines.
            is_wanted = lines and (has_closed_form or not found or self.repeats)
            # Over the whole length, one end and two have formulas of their own.
            whole_from = len(tendon.steps[index].ends) if seats_whole_length(tendon, index) else None
            if is_wanted and self._is_new(_SEATING, (method, whole_from, has_closed_form)):
                found[index] = TitledLines(Message("Seating of step {step}", step=index + 1), lines)
        return (found[index] for index in sorted(found))

    def _elongation(self, tendon: TendonResult, formulas: HandFormulas) -> Iterator[TitledLines]:
        highest = first_highest([step.jack_force for step in tendon.steps])
        steps = _steps(tendon, highest, len(tendon.steps) - 1)
        worked = sorted(
            index for index in steps if self._once(Message("Elongation"), formulas.elongation[index].lines)
        )
        if worked and formulas.circle:
            yield TitledLines(Message("For all steps"), formulas.circle)
        yield from (formulas.elongation[index] for index in worked)

    def _gauges(self, tendon: TendonResult) -> Iterator[TitledLines]:
        """Each jack has its own ram or calibration, so each is worked."""
        for group in gauge_lines(tendon, every_force=self.repeats):
            if self._is_new(Message("Gauge"), group.title, *_texts(group.lines)):
                yield group


def _steps(tendon: TendonResult, *first: int) -> list[int]:
    """The index of each step, with those that govern `first`."""
    return list(dict.fromkeys([*first, *range(len(tendon.steps))]))


def _texts(lines: Sequence[Line]) -> Iterator[str]:
    """A formula for the right end is no other method than that for the left."""
    return (line.formula.text.replace("N_R", "N_L").replace("(g - g_i)", "g_i") for line in lines)
