"""Find the tendons of each frame: by the marks that its webs name, or by sharing its strands out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ptreport.core.errors import InputError, Problem, quoted, suggest
from ptreport.elements.frames.model import BridgeFrame, WebTendon
from ptreport.elements.frames.sharing import DuctSize, from_the_middle, share_out
from ptreport.elements.tendons.model import Tendon, folded
from ptreport.elements.tendons.path_model import PointsFile
from ptreport.materials.model import Strand
from ptreport.reading.faults import Faults, given


class Split(NamedTuple):
    """What became of a design whose strands were shared out.

    It has a part for each strand count, and the one with the most keeps its id. `part_of` has the id
    of each mark's part, in the order of stressing.
    """

    parts: Mapping[str, Tendon]
    part_of: Mapping[str, str]

    def titled(self, title: str | None, part: str, frame: BridgeFrame) -> str | None:
        """The title of something that belongs to one part, told from the others by its webs."""
        if title is None or len(self.parts) == 1:
            return title
        marks = {mark for mark, own in self.part_of.items() if own == part}
        return f"{title} ({_web_names(frame, marks)})"


def _web_names(frame: BridgeFrame, marks: set[str]) -> str:
    """Such as "G1, G3–G5". They are marks if a web has the design in several ducts."""
    own = [tendon for tendon in frame.tendons if tendon.mark in marks]
    webs = {tendon.web for tendon in own}
    if len({duct.tendon for duct in frame.ducts.values()}) < len(frame.ducts):
        return own[0].mark if len(own) == 1 else f"{own[0].mark} …"
    runs = [
        [web.name for _, web in run]
        for is_in, run in groupby(enumerate(frame.webs), lambda entry: entry[0] in webs)
        if is_in
    ]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def sharing_faults(frames: Mapping[str, BridgeFrame], tendons: Mapping[str, Tendon]) -> Faults:
    """What a design must leave to the frame that shares its strands out."""
    owners: dict[str, str] = {}
    for name, frame in frames.items():
        for key, duct in frame.ducts.items():
            if (owner := owners.setdefault(duct.tendon, name)) != name:
                what = f"{quoted(duct.tendon)} lies in frame {quoted(owner)} already"
                yield Problem(("frames", name, "ducts", key), what, "copy the design under another id")
        marks = [folded(f"{web.name}-{key}") for web in frame.webs for key in frame.ducts]
        if len(set(marks)) < len(marks):
            yield Problem(("frames", name, "ducts"), "gives two tendons one mark", "rename a duct or a web")
    for design, name in owners.items():
        why = f"since frame {quoted(name)} shares its strands out"
        for key in given(tendons[design], "marks", "quantity"):
            yield Problem(("tendons", design, key), f"cannot be given, {why}", "delete it")
        for index, step in enumerate(tendons[design].stressing):
            for key in given(step, "force", "right_force"):
                remedy = "give a stress, such as 0.75 fpu"
                yield Problem(("tendons", design, "stressing", index, key), f"cannot be given, {why}", remedy)


def shared_out(
    frame: BridgeFrame, tendons: Mapping[str, Tendon], strands: Mapping[str, Strand]
) -> tuple[BridgeFrame, dict[str, Split]]:
    """The frame with its tendons, and what became of the design of each duct."""
    sizes = [
        DuctSize(_strand_force(tendons[duct.tendon], strands), frame.most_strands(key))
        for key, duct in frame.ducts.items()
    ]
    counts = dict(zip(frame.ducts, share_out(frame.jacking_force, len(frame.webs), sizes), strict=True))
    by_design: dict[str, dict[str, int]] = {}
    for key, duct in frame.ducts.items():
        for web in from_the_middle(len(frame.webs)):
            by_design.setdefault(duct.tendon, {})[f"{frame.webs[web].name}-{key}"] = counts[key][web]
    splits = {name: _split(name, tendons[name], by_mark) for name, by_mark in by_design.items()}
    placed = (
        WebTendon(index, splits[duct.tendon].part_of[mark := f"{web.name}-{key}"], mark)
        for index, web in enumerate(frame.webs)
        for key, duct in frame.ducts.items()
    )
    frame = replace(frame, tendons=tuple(placed))
    return frame, {name: _with_titles(split, frame) for name, split in splits.items()}


def _strand_force(design: Tendon, strands: Mapping[str, Strand]) -> float:
    """The highest at which one strand is locked off."""
    strand = strands[design.strand]
    locked = [step for step in design.stressing if step.lock_off]
    stresses = [stress for step in locked for stress in (step.stress, step.right_stress) if stress]
    return strand.area * max(map(strand.stress, stresses))


def _split(name: str, design: Tendon, by_mark: Mapping[str, int]) -> Split:
    most, *fewer = sorted(set(by_mark.values()), reverse=True)
    ids = {most: name} | {count: f"{name}-{count}" for count in fewer}
    if fewer:
        design = _with_its_points(name, design)
    parts = {
        part: replace(design, strand_count=count, marks=tuple(m for m, n in by_mark.items() if n == count))
        for count, part in ids.items()
    }
    return Split(parts, {mark: ids[count] for mark, count in by_mark.items()})


def _with_its_points(name: str, design: Tendon) -> Tendon:
    """A file of several tendons' points knows the design by the id that was typed, and not by a part's."""
    source = design.path.points
    if not isinstance(source, PointsFile) or source.tendon:
        return design
    from ptreport.elements.tendons.points_table import points_table

    try:
        names = points_table(source).tendons
    except InputError:
        # The tendon's own stage reports what is wrong with the file.
        return design
    if folded(name) not in map(folded, names):
        return design
    return replace(design, path=replace(design.path, points=replace(source, tendon=name)))


def _with_titles(split: Split, frame: BridgeFrame) -> Split:
    parts = {
        part: replace(design, title=split.titled(design.title, part, frame))
        for part, design in split.parts.items()
    }
    return split._replace(parts=parts)


def by_hand(
    name: str, frame: BridgeFrame, tendons: Mapping[str, Tendon], problems: list[Problem]
) -> BridgeFrame:
    """The frame with the tendons that its webs name."""
    designs_of: dict[str, list[str]] = {}
    for design, tendon in tendons.items():
        for mark in tendon.all_marks(design):
            designs_of.setdefault(mark, []).append(design)
    placed: dict[str, WebTendon] = {}
    found: list[Problem] = []
    for index, web in enumerate(frame.webs):
        for place, mark in enumerate(web.marks):
            path, designs = ("frames", name, "webs", index, "marks", place), designs_of.get(mark, [])
            if not designs:
                found.append(Problem(path, f"there is no mark {quoted(mark)}", suggest(mark, designs_of)))
            elif len(designs) > 1:
                what = f"{quoted(mark)} is a mark of both {designs[0]} and {designs[1]}"
                found.append(Problem(path, what, "give each tendon its own mark"))
            elif mark in placed:
                what = f"{quoted(mark)} lies in web {frame.webs[placed[mark].web].name} already"
                found.append(Problem(path, what, "name each tendon once"))
            else:
                placed[mark] = WebTendon(index, designs[0], mark)
    frame = replace(frame, tendons=tuple(placed.values()))
    problems += found or _left_out(name, frame.designs, tendons, placed)
    return frame


def _left_out(
    name: str, designs: Sequence[str], tendons: Mapping[str, Tendon], placed: Mapping[str, WebTendon]
) -> Iterator[Problem]:
    for design in designs:
        if left := [mark for mark in tendons[design].all_marks(design) if mark not in placed]:
            what = f"leaves out mark {quoted(left[0])} of {design}"
            yield Problem(("frames", name, "webs"), what, "name every tendon of the design in its web")
