"""A table of changes, grouped by element."""

from collections.abc import Mapping, Sequence
from itertools import islice

from ptreport.app.chapters.inputs import grouped_rows
from ptreport.app.revisions.compare import Change
from ptreport.app.revisions.snapshot import Snapshot
from ptreport.core.words import Counted, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table
from ptreport.pipeline.project import Project

# By the name of the element.
Groups = Mapping[str, Sequence[Change]]


def change_table(package: Package, caption: str, what: str, groups: Groups, *, each: int, most: int) -> Table:
    """At most `each` rows of one element and `most` in all. The note counts the others."""
    rows = list(islice(grouped_rows({name: changes[:each] for name, changes in groups.items()}), most))
    more = sum(map(len, groups.values())) - len(rows)
    note = Counted("{count} more change is not listed.", "{count} more changes are not listed.", more)
    columns = [Column(say("Of"), least=10), Column(what), Column(say("Was")), Column(say("Is"))]
    return package.table(caption, columns, rows, note if more else "")


def holder_of(old: Snapshot, new: Snapshot, section: object, name: object) -> Project:
    """The project that has this element: the earlier one only if it has been removed."""
    was, now = (name in side.project.sections.get(str(section), ()) for side in (old, new))
    return old.project if was and not now else new.project
