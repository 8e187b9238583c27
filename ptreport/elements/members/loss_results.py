"""The results of the lines of losses, where the lines themselves are not printed again."""

import re
from collections.abc import Iterable, Mapping, Sequence

from markupsafe import Markup

from ptreport.core.formula import Line, Working
from ptreport.core.words import say
from ptreport.document.tables import Column, Table, numeric
from ptreport.document.typeset import symbol
from ptreport.elements.members.sum_tables import MEANS
from ptreport.elements.members.view import MemberView
from ptreport.elements.members.worked.forces import Cut
from ptreport.elements.members.worked.losses import LossesWorked

_IN_OTHER_TABLES = re.compile(r"P|f_pi|sigma_ps|sigma_pm0|sigma_pe|Deltasigma_\d+|Deltasigma_(d|min)|[kN]_g")
# A line's symbol and label.
_Key = tuple[str, str]


def by_section(view: MemberView, cuts: Sequence[Cut]) -> Table:
    """The bonded designs' lines as rows, with a column for each section. Other tables have the rest."""
    worked = view.working.worked
    elsewhere = [own for own in worked.losses_elsewhere if own.cut in cuts]
    lines = {(own.design, own.cut): own.losses for own in (*worked.losses, *worked.losses_there, *elsewhere)}
    designs = [name for name in view.working.tendons if any(own.design == name for own in elsewhere)]
    keys = [key for key in _keys(own.losses for own in elsewhere) if not _IN_OTHER_TABLES.fullmatch(key[0])]
    found = {name: [lines.get((name, cut), ()) for cut in cuts] for name in designs}
    caption = say("Results of the same lines at the other sections")
    return _results(view, caption, [view.letter(cut) for cut in cuts], keys, found)


def by_design(view: MemberView, found: Sequence[LossesWorked]) -> Table:
    """The means and the lines as rows, with a column for each unbonded design."""
    lines = []
    for own in found:
        working = Working()
        for mean in own.means:
            working.state(mean.symbol, mean.mean, mean.kind, MEANS[mean.symbol], "")
        lines.append([*working.take(), *own.losses])
    caption = say("Results of the same lines for the other unbonded designs, as means over their lengths")
    return _results(view, caption, [view.tendon(own.design) for own in found], _keys(lines), {"": lines})


def _keys(found: Iterable[Sequence[Line]]) -> list[_Key]:
    keys: list[_Key] = []
    for lines in found:
        # A line that only some sections have goes after the one that it follows there.
        place = 0
        for key in dict.fromkeys((line.name, line.label) for line in lines):
            if key not in keys:
                keys.insert(place, key)
            place = keys.index(key) + 1
    return keys


def _results(
    view: MemberView,
    caption: str,
    heads: Sequence[str],
    keys: Sequence[_Key],
    found: Mapping[str, Sequence[Sequence[Line]]],
) -> Table:
    """`found` has each design's lines in each column. A result that all designs share has one row."""
    printer = view.package.printer
    columns = [Column(say("Result")), Column(say("Symbol")), Column(say("Unit"))]
    columns += [Column(say("Tendon"), optional=True), *map(numeric, heads)]
    table = view.package.builder(caption, columns)
    keyed = {
        design: [{(line.name, line.label): line for line in lines} for lines in own]
        for design, own in found.items()
    }
    for key in keys:
        kind, (name, label) = next(at[key].kind for own in keyed.values() for at in own if key in at), key
        rows = [
            (
                view.one_of_tendons(design) if design else "",
                tuple(
                    printer.number(at[key].value if key in at else None, kind, int(kind == "stress"))
                    for at in own
                ),
            )
            for design, own in keyed.items()
            if any(key in at for at in own)
        ]
        if len(rows) == len(keyed) > 1 and len({cells for _, cells in rows}) == 1:
            rows = [(say("all"), rows[0][1])]
        math = Markup('<span class="math">{}</span>').format(symbol(name))
        for index, (tendon, cells) in enumerate(rows):
            table.add("" if index else label, math, printer.unit(kind), tendon, *cells)
    return table.done()
