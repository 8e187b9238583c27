"""For a tendon that is stressed in parts: a drawing, tables, and a sentence on each inner anchor."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from ptreport.core.printing import Printer, told_apart
from ptreport.core.words import say
from ptreport.document.chart import Figure
from ptreport.document.package import Package
from ptreport.document.profiles import LEFT, RIGHT
from ptreport.document.svg import FULL_WIDTH, GREY, INK, TENDON, Canvas, Labels, Pen, rectangle, text_width
from ptreport.document.tables import Column, Table, numeric
from ptreport.document.typeset import headed
from ptreport.elements.tendons.anchor_lines import Arrival, InnerAnchor, Joints
from ptreport.elements.tendons.model import Tendon
from ptreport.elements.tendons.strides import steps_name
from ptreport.elements.tendons.working import DesignWorking

# With more anchors than this, only those that lift get a sentence.
MOST_SENTENCES = 4
# In points. The step of a narrower part is written higher, clear of its neighbours'.
NARROW = 40


class JointPages(NamedTuple):
    drawing: Figure
    parts: Table
    strands: Table
    anchors: Table
    sentences: Sequence[str]


def joint_pages(package: Package, design: Tendon, working: DesignWorking) -> JointPages | None:
    joints = working.joints
    if not joints.anchors:
        return None
    told = [
        anchor
        for anchor in joints.anchors
        if len(joints.anchors) <= MOST_SENTENCES or any(arrival.lifts for arrival in anchor.arrivals)
    ]
    return JointPages(
        drawing=_drawing(joints, package.printer),
        parts=_part_table(package, joints),
        strands=_strand_table(package, design, joints),
        anchors=_anchor_table(package, joints.anchors),
        sentences=[Markup(" ").join(_sentences(package.printer, anchor)) for anchor in told],
    )


def _kind(anchor: InnerAnchor) -> str:
    return say("coupler") if anchor.is_coupler else say("joint")


def _drawing(joints: Joints, printer: Printer) -> Figure:
    canvas, length = Canvas(FULL_WIDTH, 84), joints.parts[-1].part.stop
    labels = Labels(canvas)

    def across(distance: float) -> float:
        return LEFT + (RIGHT - LEFT) * distance / length

    canvas.line([(LEFT, 40), (RIGHT, 40)], TENDON)
    ends = [LEFT, *(across(row.part.stop) for row in joints.parts)]
    canvas.lines([[(x, 34), (x, 46)] for x in ends], Pen(INK, 2))
    for anchor in joints.anchors:
        x = across(anchor.distance)
        if anchor.is_coupler:
            canvas.shapes([rectangle(x - 4, 36, x + 4, 44)], "#fff", Pen(INK, 1.2))
        labels.add(x, [56, 65], _kind(anchor))
    for row, left, right in zip(joints.parts, ends, ends[1:], strict=False):
        labels.add((left + right) / 2, [52], say("part {number}", number=row.part.number), GREY)
        for end, x, side in (("left", left, -1), ("right", right, 1)):
            if steps := [say(steps_name(first, last)) for first, last, ends in row.pulls if end in ends]:
                # Each arrow lies over the part that its jack stresses.
                reach = min(26.0, (right - left) / 2 - 3)
                canvas.arrow((x - side * (reach + 2), 28), (x - side * 2, 28), Pen(INK, 1))
                text = "; ".join(steps)
                labels.add(
                    x - side * (3 + text_width(text, 7.5) / 2),
                    [21, 11] if right - left > NARROW else [11, 21],
                    text,
                )
    canvas.dimensions(ends, 78, [printer.number(row.length, "length") for row in joints.parts])
    caption = say(
        "The tendon laid out straight, with its parts and their lengths in {lengths}. An arrow is a jack.",
        lengths=printer.unit_name("length"),
    )
    return Figure(caption, canvas.html())


def _part_table(package: Package, joints: Joints) -> Table:
    columns = [
        numeric(say("Part")),
        Column(say("From"), "length"),
        Column(say("To"), "length"),
        Column(headed(say("Length"), "l_p"), "length"),
        Column(headed(say("Exponent"), "g_p"), "ratio", extra=1),
        Column(say("Stressed in")),
    ]
    rows = [
        (*row.part, row.length, row.exponent, "; ".join(say(steps_name(a, b)) for a, b, _ in row.pulls))
        for row in joints.parts
    ]
    note = say(
        "These distances run along the tendon. The anchors are named by their places in plan, as they were"
        " given."
    )
    number = package.printer.number
    is_in_plan = any(
        number(anchor.at, "length") != number(anchor.distance, "length") for anchor in joints.anchors
    )
    return package.table(say("Parts between the anchors"), columns, rows, note if is_in_plan else "")


def _strand_table(package: Package, design: Tendon, joints: Joints) -> Table:
    """Empty without a coupler or without tails, where it would only repeat the schedule or a length."""
    columns = [
        Column(title, "length") for title in (say("From"), say("To"), say("Length"), say("Cut length"))
    ]
    note = say(
        "A strand runs on through a joint, and a new one starts at a coupler. Its cut length adds a tail at"
        " each of its two ends: that of a jacked end, or else that of a dead end."
    )
    rows = joints.strands if design.tails and len(joints.strands) > 1 else ()
    return package.table(say("Strand to cut"), columns, rows, note)


def _anchor_table(package: Package, anchors: Sequence[InnerAnchor]) -> Table:
    locked, later, final = say("Locked off"), say("Later pull"), say("Final stress")
    extra = 0 if package.printer.system == "SI" else 1
    columns = [
        Column(say("At"), "length"),
        Column(say("Kind")),
        numeric(say("Step"), group=locked),
        Column(say("Force"), "force", locked, extra),
        numeric(say("Step"), group=later),
        Column(headed(say("Held"), "N_h"), "force", later, extra),
        Column(headed(say("Arrives"), "N_a"), "force", later, extra),
        Column(say("Outcome"), group=later),
        Column(say("Left"), "stress", final),
        Column(say("Right"), "stress", final),
    ]
    builder = package.builder(say("Inner anchors, per tendon"), columns)
    for anchor in anchors:
        own = anchor.at, _kind(anchor), anchor.set_in, anchor.locked
        if not anchor.arrivals:
            builder.add(*own, None, None, None, say("not reached"), anchor.left, anchor.right)
        for index, arrival in enumerate(anchor.arrivals):
            builder.add(
                *(own if index == 0 else ("",) * len(own)),
                arrival.step,
                arrival.held,
                arrival.arriving,
                say("LIFTS") if arrival.lifts else say("stays seated"),
                *((anchor.left, anchor.right) if index == 0 else ("", "")),
                style="marked" if arrival.lifts else "",
            )
    return builder.done()


def _sentences(printer: Printer, anchor: InnerAnchor) -> Iterator[str]:
    given = {
        "place": printer.quantity(anchor.at, "length"),
        "force": printer.quantity(anchor.locked, "force"),
        "step": anchor.set_in,
    }
    if anchor.is_coupler:
        yield say("Step {step} leaves {force} on the coupler at {place}.", **given)
    else:
        yield say("Step {step} leaves {force} on the anchor at the joint at {place}.", **given)
    for arrival in anchor.arrivals:
        yield from _outcome(printer, arrival)
    if not anchor.arrivals:
        yield say("No later pull reaches it from outside.")


def _outcome(printer: Printer, arrival: Arrival) -> Iterator[str]:
    differ = not math.isclose(arrival.arriving, arrival.held)
    arriving, held = told_apart(printer, arrival.arriving, arrival.held, "force", differ=differ)
    given = {"step": arrival.step, "arriving": arriving, "held": held}
    if arrival.beyond is None:
        yield say(
            "Step {step} brings {arriving} to it. It holds {held} by then, so it stays seated.", **given
        )
        return
    lifts = say("Step {step} brings {arriving} to it. It holds only {held} by then, so it lifts.", **given)
    yield Markup("<b>{}</b>").format(lifts)
    yield say(
        "The strand moves for {length} behind it, and that stretch is part of the step’s elongation.",
        length=printer.quantity(arrival.beyond, "length"),
    )
