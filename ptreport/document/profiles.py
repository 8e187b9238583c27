"""A tendon's profile, plan or developed path."""

from collections.abc import Collection, Mapping, Sequence
from itertools import accumulate, pairwise

from ptreport.core.printing import ABSENT, Printer
from ptreport.core.words import Message, say
from ptreport.document.callouts import (
    BELOW,
    LEFT_OF,
    Callout,
    Labelled,
    with_callouts,
)
from ptreport.document.chart import Figure
from ptreport.document.strips import Strip, in_strips
from ptreport.document.svg import (
    ACCENT,
    CENTRE_LINE,
    FULL_WIDTH,
    GREY,
    INK,
    PALE,
    TENDON,
    THIN,
    XY,
    Canvas,
    Labels,
    Pen,
    text_width,
)
from ptreport.mechanics.ends import End
from ptreport.mechanics.profile import Profile

LEFT, RIGHT = 34.0, FULL_WIDTH - 34.0
# With more, only the high and low points are dimensioned.
_MOST_JOINTS = 25
_END_LABELS: Mapping[End, Message] = {"left": Message("left end"), "right": Message("right end")}


def profile_points(profile: Profile, start: float = 0.0) -> list[XY]:
    """Distance and height, close enough to draw with straight lines. The profile begins at `start`."""
    points, least = [], 8 if len(profile.curves) < 100 else 2
    for curve in profile.curves:
        count = (
            max(least, int(90 * (curve.end - curve.start) / profile.length))
            if curve.quadratic or curve.cubic
            else 1
        )
        xs = (curve.start + (curve.end - curve.start) * k / count for k in range(count + 1))
        points += [(start + x, curve.height_at(x)) for x in xs]
    return points


def marked_heights(profile: Profile, start: float = 0.0) -> list[XY]:
    """Distance and height of each anchor, span end, high point and low point."""
    places = {
        round(x, 6): x for x in (0.0, *dict(profile.turning_points), *profile.span_ends, profile.length)
    }
    return [(start + x, profile.height_at(x)) for x in sorted(places.values())]


def level_text(printer: Printer, level: float | None) -> str:
    """A level or a coordinate as a surveyor writes it: in metres or feet, to three decimals."""
    return ABSENT if level is None else printer.digits(printer.convert(level, "length"), 3)


def profile_drawing(
    profile: Profile, jacked: Collection[End], printer: Printer, *, has_levels: bool = False
) -> Figure:
    """A profile that `has_levels` is drawn without a soffit."""
    caption = say(
        "Profile, with the vertical scale stretched. Heights of the strands’ centroid in {heights},"
        " lengths in {lengths}.",
        heights=printer.unit_name("dimension"),
        lengths=printer.unit_name("length"),
    )
    if has_levels:
        caption = say(
            "Profile, with the vertical scale stretched. Levels of the strands’ centroid"
            " and lengths in {unit}.",
            unit=printer.unit_name("length"),
        )
    return profile_canvas(profile, jacked, printer, has_levels=has_levels).figure(caption)


def profile_canvas(
    profile: Profile, jacked: Collection[End], printer: Printer, *, has_levels: bool = False
) -> Labelled:
    points, marks = profile_points(profile), marked_heights(profile)
    low, high = min(0.0, *(h for _, h in points)), max(1e-3, *(h for _, h in points))
    if has_levels:
        low = min(h for _, h in points)
        high = max(low + 1e-3, *(h for _, h in points))
    span_ends = sorted({0.0, *profile.span_ends[1:-1], profile.length})
    joints = profile.joints
    if len(joints) > _MOST_JOINTS:
        joints = [x for x, _ in marks]

    def draw(strip: Strip) -> Labelled:
        def place(x: float, height: float) -> XY:
            return strip.across(x), 98 - 80 * (height - low) / (high - low)

        canvas = Canvas(FULL_WIDTH, 150)
        soffit = place(0, 0)[1]
        if not has_levels:
            canvas.line([place(strip.start, 0), place(strip.end, 0)], Pen(INK, 0.9))
        canvas.lines(
            [[(x, 10), (x, 140)] for x in map(strip.across, filter(strip.holds, span_ends))], CENTRE_LINE
        )
        canvas.line([place(*point) for point in strip.cut(points)], TENDON)
        for end, point in zip(_END_LABELS, (points[0], points[-1]), strict=True):
            if strip.holds(point[0]):
                _anchor(canvas, place(*point), end, is_jacked=end in jacked)
        own = [mark for mark in marks if strip.holds(mark[0])]
        canvas.dots([place(*mark) for mark in own], ACCENT, 1.7)
        on_curve = [place(x, profile.height_at(x)) for x in joints if strip.holds(x)]
        canvas.dots(on_curve, "#fff", 1.3, pen=Pen(ACCENT, 0.6))
        for y, chain in ((120, joints), (140, span_ends)):
            if xs := list(filter(strip.holds, chain)):
                lengths = [printer.number(b - a, "length") for a, b in pairwise(xs)]
                canvas.dimensions([strip.across(x) for x in xs], y, lengths)
        if has_levels:
            return with_callouts(
                canvas, [Callout(place(*mark), level_text(printer, mark[1])) for mark in own]
            )
        heights = [Callout(place(*mark), printer.number(mark[1], "dimension")) for mark in own]
        return with_callouts(
            canvas, [*heights, Callout((LEFT, soffit), say("soffit"), (*LEFT_OF, *BELOW), GREY)]
        )

    return in_strips(span_ends, LEFT, draw)


def developed_drawing(
    segments: Sequence[tuple[float, float]], total_length: float, jacked: Collection[End], printer: Printer
) -> Figure:
    """Each segment is a length and an angle, which does not say which way it turns. So all lie straight."""
    canvas = Canvas(FULL_WIDTH, 84)
    lengths = [length for length, _ in segments]
    ends = [LEFT + (RIGHT - LEFT) * s / total_length for s in (0.0, *accumulate(lengths))]
    bays = [(length, angle, a, b) for (length, angle), (a, b) in zip(segments, pairwise(ends), strict=True)]
    canvas.shapes(
        [[(a, 18), (b, 18), (b, 34), (a, 34)] for length, angle, a, b in bays if angle and length], PALE
    )
    canvas.line([(LEFT, 26), (RIGHT, 26)], TENDON)
    canvas.lines([[(x, 18), (x, 34)] for x in ends], THIN)
    canvas.dots([(a, 26) for length, _, a, _ in bays if not length], INK, 3.5, 4)
    labels = Labels(canvas)
    for number, (length, angle, a, b) in enumerate(bays[:60], 1):
        labels.add((a + b) / 2, [13], str(number), GREY)
        turned = printer.number(angle, "angle")
        if angle and (not length or text_width(turned, 7.5) < b - a):
            labels.add((a + b) / 2, [44], turned)
    for end, x in zip(_END_LABELS, (LEFT, RIGHT), strict=True):
        _anchor(canvas, (x, 26), end, is_jacked=end in jacked)
    canvas.dimensions(ends, 62, [printer.number(length, "length") for length in lengths])
    canvas.dimensions([LEFT, RIGHT], 80, [printer.number(total_length, "length")])
    caption = say(
        "The path laid out straight, with segment numbers, angles in rad and lengths in {lengths}."
        " Curves are shaded.",
        lengths=printer.unit_name("length"),
    )
    return Figure(caption, canvas.html())


def plan_drawing(points: Sequence[XY], printer: Printer, *, has_dots: bool = True) -> Figure:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    wide, deep = max(max(xs) - min(xs), 1e-3), max(max(ys) - min(ys), 1e-3)
    scale = min((RIGHT - LEFT) / wide, 130 / deep)
    stretch = max(1, int(30 / (deep * scale)))
    canvas = Canvas(FULL_WIDTH, deep * scale * stretch + 42)
    placed = [
        (LEFT + (x - min(xs)) * scale, 14 + (max(ys) - y) * scale * stretch)
        for x, y in zip(xs, ys, strict=True)
    ]
    canvas.line(placed, TENDON)
    dotted = placed if has_dots and len(placed) <= 60 else [placed[0], placed[-1]]
    canvas.dots(dotted, "#fff", 1.4, pen=Pen(ACCENT, 0.6))
    canvas.text(placed[0][0], placed[0][1] - 5, _END_LABELS["left"], colour=GREY, size=7.5)
    canvas.dimensions([LEFT, LEFT + wide * scale], canvas.height - 5, [printer.quantity(wide, "length")])
    canvas.upright_dimension(LEFT - 18, 14, 14 + deep * scale * stretch, printer.quantity(deep, "length"))
    caption = say("Plan, with y stretched {factor} times.", factor=stretch) if stretch > 1 else say("Plan.")
    return Figure(caption, canvas.html())


def _anchor(canvas: Canvas, at: XY, end: End, *, is_jacked: bool) -> None:
    (x, y), side = at, 1 if end == "right" else -1
    canvas.line([(x, y - 5), (x, y + 5)], Pen(INK, 2))
    if is_jacked:
        canvas.arrow((x + 3 * side, y), (x + 28 * side, y), Pen(INK, 1))
        canvas.text(x + 15 * side, y - 4, say("jack"), colour=GREY, size=7.5)
