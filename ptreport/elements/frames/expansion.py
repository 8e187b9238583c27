"""Turn the designs whose strands a frame shares out into ordinary ones, wherever the project names them.

The source's tree stays as it was typed. So a study shares the strands anew in each trial, and a
comparison of revisions lists what the engineer changed.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from types import MappingProxyType

from ptreport.core.errors import KeyPath, Problem, quoted
from ptreport.elements.frames.designs import Split, by_hand, shared_out, sharing_faults
from ptreport.elements.frames.model import FRAMES, BridgeFrame
from ptreport.elements.members.model import MEMBERS, Member
from ptreport.elements.records.model import RECORDS, Record
from ptreport.elements.tendons.model import TENDONS, Tendon
from ptreport.elements.tendons.sequence_model import SEQUENCE, SequenceEntry
from ptreport.materials.model import STRANDS
from ptreport.pipeline.project import Project
from ptreport.reading.source import Source


def with_frames_filled(project: Project, problems: list[Problem]) -> Project:
    """The project with the tendons of each frame. It is sound only if no problem is added."""
    typed = project[TENDONS]
    if faults := list(sharing_faults(project[FRAMES], typed)):
        problems += faults
        return project
    frames: dict[str, BridgeFrame] = {}
    splits: dict[str, Split] = {}
    shared = {duct.tendon for frame in project[FRAMES].values() for duct in frame.ducts.values()}
    counted = {name: design for name, design in typed.items() if name not in shared}
    for name, frame in project[FRAMES].items():
        if frame.ducts:
            frames[name], own = shared_out(frame, typed, project[STRANDS])
            splits |= own
        else:
            frames[name] = by_hand(name, frame, counted, problems)
    problems += _clashes(frames, splits, typed)
    return _Rewriter(project, frames, splits).project()


def _clashes(
    frames: Mapping[str, BridgeFrame], splits: Mapping[str, Split], typed: Mapping[str, Tendon]
) -> Iterator[Problem]:
    for name, split in splits.items():
        for part in (split.parts.keys() - {name}) & typed.keys():
            what = f"is the id that the tendons of {name} with fewer strands get"
            yield Problem(("tendons", part), what, "rename this design")
    owners: dict[str, str] = {}
    for name, frame in frames.items():
        for design in frame.designs:
            if (owner := owners.setdefault(design, name)) != name:
                what = f"has tendons of {design}, which lies in frame {quoted(owner)} already"
                yield Problem(("frames", name, "webs"), what, "copy the design under another id")


class _Rewriter:
    """Puts the parts of each design where the project names the design."""

    def __init__(
        self, typed: Project, frames: Mapping[str, BridgeFrame], splits: Mapping[str, Split]
    ) -> None:
        self.typed, self.frames, self.splits = typed, frames, splits
        self.origins: dict[KeyPath, KeyPath] = {}

    def project(self) -> Project:
        typed = self.typed
        rewritten = {
            FRAMES.name: MappingProxyType(self.frames),
            TENDONS.name: MappingProxyType(dict(self._tendons())),
            MEMBERS.name: MappingProxyType({n: self._member(n, m) for n, m in typed[MEMBERS].items()}),
            RECORDS.name: MappingProxyType(dict(self._records())),
            SEQUENCE.name: self._sequence(),
        }
        sections = {name: rewritten.get(name, entries) for name, entries in typed.sections.items()}
        return replace(typed, sections=sections, source=self._source())

    def _source(self) -> Source:
        source = self.typed.source
        copied = (
            default._replace(path=(*part, *default.path[2:]))
            for part, origin in self.origins.items()
            if part[0] in (TENDONS.name, RECORDS.name)
            for default in source.defaults
            if default.path[:2] == origin
        )
        return replace(source.with_origins(self.origins), defaults=(*source.defaults, *copied))

    def _parts(self, design: str) -> Sequence[str]:
        return list(self.splits[design].parts) if design in self.splits else [design]

    def _tendons(self) -> Iterator[tuple[str, Tendon]]:
        for name, design in self.typed[TENDONS].items():
            yield from self.splits[name].parts.items() if name in self.splits else [(name, design)]
            self.origins |= {("tendons", part): ("tendons", name) for part in self._parts(name)[1:]}

    def _member(self, name: str, member: Member) -> Member:
        placed = [
            (index, replace(tendon, id=part))
            for index, tendon in enumerate(member.tendons)
            for part in self._parts(tendon.id)
        ]
        self._moved(("members", name, "tendons"), [index for index, _ in placed])
        return replace(member, tendons=tuple(tendon for _, tendon in placed))

    def _sequence(self) -> tuple[SequenceEntry, ...]:
        entries = [
            (index, part) for index, entry in enumerate(self.typed[SEQUENCE]) for part in self._entries(entry)
        ]
        self._moved(("sequence",), [index for index, _ in entries])
        return tuple(entry for _, entry in entries)

    def _moved(self, path: KeyPath, typed_positions: Sequence[int]) -> None:
        self.origins |= {(*path, now): (*path, typed) for now, typed in enumerate(typed_positions)}

    def _entries(self, entry: SequenceEntry) -> Iterator[SequenceEntry]:
        """In the same order: all of its marks go through one pull before any takes the next."""
        design = entry.tendon
        if design is None or len(self._parts(design)) == 1:
            yield entry
            return
        part_of = self.splits[design].part_of
        # A mark that does not exist stays with the design, and the sequence refuses it there.
        runs = [
            (part, tuple(marks))
            for part, marks in groupby(entry.marks or part_of, lambda mark: part_of.get(mark, design))
        ]
        for steps in _by_pull(entry.steps, self.typed[TENDONS][design]):
            yield from (replace(entry, tendon=part, marks=marks, steps=steps) for part, marks in runs)

    def _records(self) -> Iterator[tuple[str, Record]]:
        """One record serves all parts of its design, but for any that has its own."""
        records = self.typed[RECORDS]
        for name, record in records.items():
            parts = [part for part in self._parts(name) if part == name or part not in records]
            if len(parts) == 1:
                yield name, record
                continue
            split = self.splits[name]
            frame = next(frame for frame in self.frames.values() if name in frame.designs)
            for part in parts:
                others = {mark for mark, own in split.part_of.items() if own != part}
                yield part, replace(_without(record, others), title=split.titled(record.title, part, frame))
            self.origins |= {("records", part): ("records", name) for part in parts[1:]}


def _by_pull(steps: Sequence[int], design: Tendon) -> Iterator[tuple[int, ...]]:
    held = {number for number, step in enumerate(design.stressing, 1) if not step.lock_off}
    pull: tuple[int, ...] = ()
    for number in steps or range(1, len(design.stressing) + 1):
        pull += (number,)
        if number not in held:
            yield pull
            pull = ()
    if pull:
        yield pull


def _without(record: Record, marks: set[str]) -> Record:
    """The record, less what it says of these marks."""
    reels = {
        name: replace(
            reel,
            marks=tuple(mark for mark in reel.marks if mark not in marks),
            strands=MappingProxyType({mark: n for mark, n in reel.strands.items() if mark not in marks}),
        )
        for name, reel in record.reels.items()
    }
    dispositions = {mark: decision for mark, decision in record.dispositions.items() if mark not in marks}
    return replace(record, reels=MappingProxyType(reels), dispositions=MappingProxyType(dispositions))
