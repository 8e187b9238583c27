"""Which of a design's lines are printed: each derivation once, unless the package is to show all."""

import re
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from ptreport.core.formula import Line, TitledLines
from ptreport.core.units import System
from ptreport.core.words import Joined, Message
from ptreport.elements.tendons.along import first_highest, highest_lock_off
from ptreport.elements.tendons.anchor_lines import anchor_lines
from ptreport.elements.tendons.check_lines import check_lines
from ptreport.elements.tendons.corner_lines import corner_lines
from ptreport.elements.tendons.elongation_lines import elongation_lines
from ptreport.elements.tendons.gauge_lines import gauge_lines
from ptreport.elements.tendons.hand_formulas import hand_formulas
from ptreport.elements.tendons.let_down_lines import let_down_lines
from ptreport.elements.tendons.parts import own_part, parts_of
from ptreport.elements.tendons.placing_lines import placing_lines
from ptreport.elements.tendons.results import TendonResult
from ptreport.elements.tendons.seating_lines import seating_lines, seats_whole_length
from ptreport.elements.tendons.strides import (
    fullest,
    has_let_down,
    in_part,
    lets_down,
    stride_title,
    strides_of,
)
from ptreport.rules.check import Check

_SEATING, _LET_DOWN = Message("Seating"), Message("Let-down")
# Up to this many parts, each has its own working. Of more, the tables have the rest.
FEW_PARTS = 3


class WorkedElsewhere(NamedTuple):
    topic: Message
    design: str


class Derivations(NamedTuple):
    """The lines of one chapter. `explains_seating` if no earlier chapter has explained its method.

    The same goes for holds, let-downs and joints.
    `elsewhere` has each topic that it leaves to an earlier chapter, with that chapter's design.
    """

    geometry: tuple[Line, ...] = ()
    placing: tuple[Line, ...] = ()
    friction: tuple[Line, ...] = ()
    explains_seating: bool = False
    explains_holds: bool = False
    explains_let_downs: bool = False
    explains_joints: bool = False
    let_downs: tuple[TitledLines, ...] = ()
    seating: tuple[TitledLines, ...] = ()
    anchors: tuple[Line, ...] = ()
    elongation: tuple[TitledLines, ...] = ()
    final: tuple[Line, ...] = ()
    values: tuple[Line, ...] = ()
    elsewhere: tuple[WorkedElsewhere, ...] = ()

    def lines(self) -> Iterator[Line]:
        """In the chapter's order."""
        yield from (*self.geometry, *self.placing, *self.friction)
        yield from (line for group in (*self.let_downs, *self.seating) for line in group.lines)
        yield from self.anchors
        yield from (line for group in self.elongation for line in group.lines)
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
        formulas, cable = hand_formulas(tendon), tendon.detail.cable
        self._design, self._elsewhere = tendon.detail.cable.name, []
        runs_back = cable.has_anchor_set or has_let_down(cable)
        # The last two lines are the friction law. Those before them only restate the step's input.
        friction = (
            formulas.friction if self._is_new(Message("Friction"), *_texts(formulas.friction[-2:])) else ()
        )
        return Derivations(
            geometry=self._once(Message("Geometry"), (*formulas.geometry, *corner_lines(cable.path))),
            placing=self._once(Message("Placing heights"), placing_lines(tendon, self.units)),
            friction=friction,
            explains_seating=runs_back and self._is_new(_SEATING, cable.design.seating),
            explains_holds=cable.design.has_holds and self._is_new(Message("Elongation"), "holds"),
            explains_let_downs=has_let_down(cable) and self._is_new(_LET_DOWN, "let-downs"),
            explains_joints=cable.has_joints and self._is_new(Message("Inner anchors"), "joints"),
            let_downs=tuple(self._let_downs(tendon)),
            seating=tuple(self._seating(tendon)),
            # They decide whether an anchor lifts, so each design has its own.
            anchors=anchor_lines(tendon, self.units, every_anchor=self.repeats or _has_few_parts(tendon)),
            elongation=(*self._elongation(tendon), *self._gauges(tendon)),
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

    def _let_downs(self, tendon: TendonResult) -> Iterator[TitledLines]:
        for stride in strides_of(tendon.detail.cable):
            lines = let_down_lines(tendon, stride) if lets_down(tendon.detail.cable, stride[0]) else ()
            if self._once(_LET_DOWN, lines):
                yield TitledLines(stride_title(tendon, stride, self.units), lines)

    def _seating(self, tendon: TendonResult) -> Iterator[TitledLines]:
        at_anchor = highest_lock_off(tendon, lambda step: step.anchorage_stress)
        at_peak = highest_lock_off(tendon, lambda step: step.seated.max)
        method = tendon.detail.cable.design.seating
        found: dict[int, TitledLines] = {}
        for index in _steps(tendon, at_anchor, at_peak):
            lines = seating_lines(tendon, index)
            has_closed_form = any(line.kind == "stress" for line in lines)
            # The proof by the lost area alone adds nothing to another step's lines.
            is_wanted = lines and (has_closed_form or not found or self.repeats)
            # Over the whole length, one end and two have formulas of their own.
            whole_from = len(tendon.steps[index].ends) if seats_whole_length(tendon, index) else None
            form = method, whole_from, has_closed_form, fullest(tendon, index) == index, _own(tendon, index)
            if is_wanted and self._is_new(_SEATING, form):
                title = Joined([Message("Seating of step {step}", step=index + 1), in_part(tendon, index)])
                found[index] = TitledLines(title, lines)
        return (found[index] for index in sorted(found))

    def _elongation(self, tendon: TendonResult) -> Iterator[TitledLines]:
        strides, (circle, groups) = strides_of(tendon.detail.cable), elongation_lines(tendon, self.units)
        highest = first_highest([tendon.steps[stride[-1]].jack_force for stride in strides])
        worked = []
        for number in dict.fromkeys([highest, len(strides) - 1, *range(len(strides))]):
            first = strides[number][0]
            own = lets_down(tendon.detail.cable, first), _own(tendon, first)
            if self._is_new(Message("Elongation"), *((text, own) for text in _texts(groups[number].lines))):
                worked.append(number)
        if worked and circle:
            yield TitledLines(Message("For all steps"), circle)
        yield from (groups[number] for number in sorted(worked))

    def _gauges(self, tendon: TendonResult) -> Iterator[TitledLines]:
        """Each jack has its own ram or calibration, so each is worked."""
        for group in gauge_lines(tendon, every_force=self.repeats):
            if self._is_new(Message("Gauge"), group.title, *_texts(group.lines)):
                yield group


def _has_few_parts(tendon: TendonResult) -> bool:
    return len(parts_of(tendon)) <= FEW_PARTS


def _own(tendon: TendonResult, index: int) -> int | None:
    """What sets that step's working apart from that of the other parts."""
    if not tendon.detail.cable.has_joints:
        return None
    return own_part(tendon, index).number if _has_few_parts(tendon) else 0


def _steps(tendon: TendonResult, *first: int) -> list[int]:
    """The index of each step, with those that govern `first`."""
    return list(dict.fromkeys([*first, *range(len(tendon.steps))]))


def _texts(lines: Sequence[Line]) -> Iterator[str]:
    """A formula for the right end is no other method than that for the left, nor one for another part."""
    texts = (line.formula.text.replace("N_R", "N_L").replace("(g - g_i)", "g_i") for line in lines)
    return (re.sub(r"_p\d+", "_p", text) for text in texts)
