"""Designs whose chapters would print the same tables, as the parts of a frame's design do."""

from collections.abc import Sequence

from ptreport.document.tables import Table
from ptreport.elements.tendons.working import DesignWorking


class Twins:
    """Remembers what each chapter has printed of its design's path and stresses."""

    def __init__(self) -> None:
        self._printed: list[tuple[str, DesignWorking, set[object]]] = []

    def earlier(self, name: str, working: DesignWorking, tables: Sequence[Table | None]) -> str | None:
        """The design whose chapter has every row of these tables already. The first chapter may have more."""
        # The first cell only names its row, and the first chapter names more of them.
        rows: set[object] = {
            (table.caption, *(head.title for head in table.heads), *table.groups, *row.cells[1:])
            for table in tables
            if table
            for row in table.rows
        }
        if working.is_brief and working.along:
            for other, its, printed in self._printed:
                if rows <= printed and (working.path, working.ducts) == (its.path, its.ducts):
                    return other
        self._printed.append((name, working, rows))
        return None
