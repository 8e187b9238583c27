"""The numbers that a crew works to in one revision, as its schedule, cards and placing tables round them.

They are read from the revision's results.json, since another version may have issued it. So any part
may be missing.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ptreport.app.revisions.differences import is_number
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.printing import Printer, feet_and_inches, with_unit
from ptreport.core.units import Kind
from ptreport.core.words import Joined, Message, say
from ptreport.document.readings import dial_text
from ptreport.labels.values import choice_words
from ptreport.materials.model import JACKS
from ptreport.pipeline.results import WORKING
from ptreport.reading.tree import look_up
from ptreport.rules.tolerance import DEFAULT_INCREMENT

PLACING = Message("Placing heights")
_CARD = Message("Targets by strand temperature")
_RINGS = Message("Places of the rings")
_ORDER = Message("Stressing order")


class CrewNumber(NamedTuple):
    """One of a long `series` is listed only if few of them change. `value` tells which changes most."""

    label: str
    text: str | None
    series: Message | None = None
    value: float = 0.0


@dataclass(frozen=True)
class Reader:
    """With `rounded_beds` false, a bed's targets are its results: version 1.0.0 kept no others."""

    revision: Snapshot
    in_feet_and_inches: bool
    rounded_beds: bool

    def numbers(self) -> dict[tuple[str, str], dict[str, CrewNumber]]:
        """By section and id, and then by label. The stressing order has no id."""
        readers = {
            "tendons": self._tendon,
            "walls": self._wall,
            "beds": self._bed,
            "end_spans": self._placing,
        }
        found = {
            (section, name): list(read(name, result))
            for section, read in readers.items()
            for name, result in _entries(self.revision.results, section)
            if name in self.revision.project.sections.get(section, ())
        }
        if len(self.revision.project.sections.get("tendons", ())) > 1 or self._has_own_order:
            found["sequence", ""] = list(self._order())
        return {key: {n.label: n for n in numbers if n.text} for key, numbers in found.items()}

    @property
    def _printer(self) -> Printer:
        return Printer(self.revision.project.units)

    @property
    def _has_own_order(self) -> bool:
        return bool(self.revision.project.sections.get("sequence"))

    def _tendon(self, name: str, result: Any) -> Iterator[CrewNumber]:
        design = self.revision.project.sections["tendons"][name]
        yield CrewNumber(say("Marks"), ", ".join(str(mark) for _, mark in _entries(result, "marks")))
        yield CrewNumber(say("Number of strands"), str(design.strand_count))
        steps = _entries(result, "steps")
        for index, step in steps:
            scheduled = self._working("tendons", "schedule", "designs", name, "steps", index)
            yield from self._step(Message("Step {number}", number=index + 1), step, scheduled)
            if len(steps) > 1 or len(_entries(step, "ends")) > 1:
                total = self._band(look_up(scheduled, ("total",)), step, "total_reading", "total_at_jack")
                yield CrewNumber(say("Step {number}: running total", number=index + 1), total)
        length = self._length(look_up(result, ("quantities", "cut_length")))
        yield CrewNumber(say("Cut length") if design.tails else say("Length between the anchors"), length)
        yield from self._placing(name, result)
        for key, member in self.revision.project.sections.get("members", {}).items():
            starts = (self._length(placed.start) for placed in member.tendons if placed.id == name)
            where = self.revision.project.called(f"members.{key}")
            label = say("Distance from the left end of {member}", member=where)
            yield CrewNumber(label, "; ".join(filter(None, starts)))

    def _step(self, step: Message, result: Any, scheduled: Any) -> Iterator[CrewNumber]:
        ends = _entries(result, "ends")
        yield _at(step, Message("stressing end"), choice_words((), str(look_up(result, ("end",)))))
        yield _at(step, Message("jack force"), self._quantity(result, "jack_force", "force"))
        for end, pull in ends:
            side = Message("left end") if end == "left" else Message("right end")
            place, jack = Joined([step, side if len(ends) > 1 else None]), look_up(pull, ("jack",))
            yield _at(place, Message("jack"), jack and str(jack))
            for key, on_dial, words in (
                ("datum_pressure", "datum", Message("gauge pressure at the datum")),
                ("gauge_pressure", "full", Message("gauge pressure")),
            ):
                pressure = _number(scheduled, "pressures", end, on_dial) or _number(pull, key)
                yield _at(place, words, self._pressure(jack, pressure))
            yield _at(place, Message("number of strokes"), self._quantity(pull, "strokes", "count"))
            band = self._band(look_up(scheduled, ("ends", end)), pull, "reading", "elongation_at_jack")
            yield _at(place, Message("elongation"), band)

    def _placing(self, _: str, result: Any) -> Iterator[CrewNumber]:
        unit = self._printer.unit("dimension")
        for _, point in _entries(result, "placing"):
            x, strands, duct = (_number(point, key) for key in ("x", "height", "duct_height"))
            text = with_unit(self._printer.height(strands), unit)
            if duct is not None:
                text = say(
                    "{strands}; duct {duct}", strands=text, duct=with_unit(self._printer.height(duct), unit)
                )
            label = say("Height at {distance}", distance=self._length(x))
            yield CrewNumber(label, text, PLACING, strands or 0.0)

    def _wall(self, _: str, result: Any) -> Iterator[CrewNumber]:
        for index, ring in _entries(result, "rings"):
            tendons = (
                say(
                    "{mark} from buttress {left} to {right}",
                    mark=look_up(tendon, ("mark",)),
                    left=look_up(tendon, ("left_buttress",)),
                    right=look_up(tendon, ("right_buttress",)),
                )
                for _, tendon in _entries(ring, "tendons")
            )
            height = _number(ring, "height")
            text = say(Joined([self._length(height), *tendons], "; "))
            yield CrewNumber(say("Ring {number}", number=index + 1), text, _RINGS, height or 0.0)

    def _order(self) -> Iterator[CrewNumber]:
        for index, entry in _entries(self.revision.results, "sequence"):
            marks = ", ".join(str(mark) for _, mark in _entries(entry, "marks"))
            text = say("Step {step} of {marks}", step=look_up(entry, ("step",)), marks=marks)
            yield CrewNumber(say("Operation {number}", number=index + 1), text, _ORDER)

    def _bed(self, name: str, result: Any) -> Iterator[CrewNumber]:
        bed = self.revision.project.sections["beds"][name]
        for key, group in _entries(result, "groups"):
            if key not in bed.groups:
                continue
            place, given = Message("Group {name}", name=key), bed.groups[key]
            worked = self._working("beds", name, "groups", key) if self.rounded_beds else None
            initial = self._printer.quantity(given.initial_force, "strand_force")
            yield _at(place, Message("number of strands"), str(given.strand_count))
            yield _at(place, Message("harping"), given.harping and choice_words((), given.harping))
            yield _at(place, Message("jack"), bed.jack)
            yield _at(place, Message("initial force per strand"), initial)
            pressure = self._pressure(bed.jack, _number(group, "initial_pressure"))
            yield _at(place, Message("gauge pressure at the initial force"), pressure)
            yield _at(
                place, Message("gauge force per strand"), self._quantity(group, "gauge_force", "strand_force")
            )
            yield _at(place, Message("number of strokes"), self._quantity(group, "strokes", "count"))
            target = look_up(worked, ("target",))
            yield from (_at(place, words, text) for words, text in self._aim(bed.jack, group, target))
            rows = _entries(worked, "card") if worked else _entries(group, "card")
            for _, row in rows:
                aim = self._aim(bed.jack, row, row if worked else None)
                is_stopped = look_up(row, ("stopped_by",)) or look_up(row, ("allowed",)) is False
                text = say("STOP") if is_stopped else say(Joined((text for _, text in aim), "; "))
                at = Message(
                    "strand at {temperature}", temperature=self._quantity(row, "temperature", "temperature")
                )
                yield _at(place, at, text)._replace(series=_CARD)

    def _aim(self, jack: str | None, result: Any, rounded: Any) -> Iterator[tuple[Message, str | None]]:
        """A bed's targets at one temperature."""
        printer = self._printer
        gauge = [_number(rounded, "gauge", key) for key in ("target", "low", "high")]
        if not rounded:
            yield Message("gauge pressure"), self._pressure(jack, _number(result, "gauge_pressure"))
        elif jack:
            dial = self.revision.project[JACKS][jack].dial(printer.system)
            texts = [
                printer.gauge(value, dial, toward) for value, toward in zip(gauge, (0, 1, -1), strict=True)
            ]
            yield Message("gauge pressure"), _with_limits(texts, dial.unit, has_limits=gauge[1] is not None)
        else:
            kind: Kind = "strand_force"
            texts = [printer.number(value, kind) for value in gauge]
            yield (
                Message("force on the ram"),
                _with_limits(texts, printer.unit(kind), has_limits=gauge[1] is not None),
            )
        for key, words in (("gross", Message("gross elongation")), ("net", Message("net elongation"))):
            exact = {"target": _number(result, f"{key}_elongation")}
            exact |= {
                side: _number(result, "limits", f"{key}_elongation", i)
                for i, side in enumerate(("low", "high"))
            }
            yield words, self._tape(look_up(rounded, (key,)) or exact)

    def _band(self, scheduled: Any, result: Any, rounded: str, exact: str) -> str | None:
        """The schedule's own band, which may be wider than the result's."""
        if scheduled:
            return self._tape(scheduled)
        if isinstance(band := look_up(result, (rounded,)), dict):
            return self._tape({"increment": DEFAULT_INCREMENT[self._printer.system]} | band)
        return self._tape({"target": _number(result, exact)})

    def _tape(self, band: Any) -> str | None:
        values, increment = (
            [_number(band, key) for key in ("target", "low", "high")],
            _number(band, "increment"),
        )
        if values[0] is None:
            return None
        if (
            not increment
            or increment < 1e-9
            or any(abs(math.remainder(v or 0, increment)) > 1e-9 for v in values)
        ):
            increment = None
        texts = [self._printer.reading(value, increment) for value in values]
        return _with_limits(texts, self._printer.unit("elongation"), has_limits=values[1] is not None)

    def _pressure(self, jack: Any, pressure: float | None) -> str | None:
        known = self.revision.project[JACKS].get(str(jack))
        if known is None or pressure is None:
            return None
        return dial_text(self._printer, pressure, known.dial(self._printer.system))

    def _length(self, length: Any) -> str | None:
        if not is_number(length):
            return None
        return (
            feet_and_inches(length) if self.in_feet_and_inches else self._printer.quantity(length, "length")
        )

    def _quantity(self, node: Any, key: str, kind: Kind) -> str | None:
        value = _number(node, key)
        return None if value is None else self._printer.quantity(value, kind)

    def _working(self, *path: str | int) -> Any:
        return look_up(self.revision.results, (WORKING, *path))


def _at(place: str, what: Message, text: str | None) -> CrewNumber:
    return CrewNumber(say("{place}: {what}", place=place, what=what), text)


def _with_limits(texts: list[str], unit: str, *, has_limits: bool) -> str:
    target, low, high = texts
    if not has_limits:
        return with_unit(target, unit)
    return say("{target} ({low} to {high})", target=with_unit(target, unit), low=low, high=high)


def _number(node: Any, *path: str | int) -> float | None:
    found = look_up(node, path)
    return found if is_number(found) else None


def _entries(node: Any, key: str) -> list[tuple[Any, Any]]:
    """Those of a list or a mapping, each with its position or id."""
    found = look_up(node, (key,))
    if isinstance(found, dict):
        return list(found.items())
    return list(enumerate(found)) if isinstance(found, list) else []
