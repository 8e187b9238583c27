"""What the floor stage says of a plan that lacks tendons. The plan itself is no part of `check`."""

from ptreport.core.words import Counted, Message, listed
from ptreport.elements.floors.model import Floor
from ptreport.rules.judge import Judge


def warn_of_unplaced_marks(floor: Floor, judge: Judge) -> None:
    unplaced = [name for name, mark in floor.marks.items() if mark.position is None]
    if 0 < len(unplaced) < len(floor.marks):
        what = Counted(
            "has {count} mark without a position, which the plan leaves out ({names})",
            "has {count} marks without a position, which the plan leaves out ({names})",
            len(unplaced),
            names=listed(unplaced, 4),
        )
        judge.warn((), what, Message("give each mark a 'position', and its profile a 'direction'"))
