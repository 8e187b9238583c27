"""A chapter for each frame. It picks, words and lays out numbers, and works none out."""

from collections.abc import Iterator, Mapping

from markupsafe import Markup

from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Chapter, Package
from ptreport.document.typeset import symbol
from ptreport.elements.frames import coefficient_tables, tables
from ptreport.elements.frames.model import FRAMES, BridgeFrame
from ptreport.elements.frames.results import FRAME_RESULTS
from ptreport.elements.frames.working import FrameWorking
from ptreport.elements.symbols import given_symbols
from ptreport.labels.names import element_name

_MEANINGS = {
    "sigma_j": Message("jack stress"),
    "A_1": Message("area of one strand"),
    "n": Message("number of strands"),
    "n_max": Message("strands in the web with the most force"),
    "n_min": Message("strands in the web with the least force"),
    "P_max": Message("the most force in a web"),
    "P_min": Message("the least force in a web"),
    "P_1": Message("the first row’s jack force in the table, and so on"),
    "P_a": Message("force in the leading web"),
    "P_b": Message("force in the web beside it"),
    "P_w": Message("final force in the leading web"),
    "P_L": Message("force to the left of the centre line"),
    "P_R": Message("force to the right of the centre line"),
    "mu": Message("friction coefficient"),
    "K": Message("wobble"),
    "theta": Message("angle turned"),
    "L": Message("length"),
    "g": Message("friction exponent from end to end"),
    "F_L": Message("jack force at the left end"),
    "F_R": Message("jack force at the right end"),
    "r_a": Message("share of the force that is lost in the anchorage"),
}


def chapters(package: Package, workings: Mapping[str, FrameWorking]) -> Iterator[Chapter]:
    """Each fills templates/chapters/frame.html. An office's template may use any name in the context."""
    for name, frame in package[FRAMES].items():
        result, working, subject = package[FRAME_RESULTS][name], workings[name], f"frames.{name}"
        along = working.coefficients
        paths = [coefficient_tables.path_name(package, frame, path) for path in along.paths]
        context = {
            "description": frame.description,
            "facts": _facts(package, frame),
            "is_shared_out": bool(frame.ducts),
            "notation": given_symbols(
                _MEANINGS, [*working.force, *working.distribution, *working.sequence, *along.lines]
            ),
            "designs": tables.designs(package, working),
            "webs": tables.webs(package, frame, result, working),
            "force": working.force,
            "distribution": working.distribution,
            "pulls": tables.pulls(package, result, working),
            "sequence": working.sequence,
            "chart": coefficient_tables.chart(package, result, along),
            "points": coefficient_tables.points(package, result, along, paths),
            "worked_path": paths[0],
            "point": along.lines,
            "coefficients": coefficient_tables.stations(package, along, paths),
            "checks": package.checks(subject),
        }
        title = element_name(package.project, "frames", name)
        yield Chapter(template="frame", title=title, keys=[subject], context=context)


def _facts(package: Package, frame: BridgeFrame) -> list[tuple[str, str]]:
    required = package.printer.given(frame.jacking_force, "force")
    most = {name: frame.most_strands(name) for name in frame.ducts}
    by_duct = "; ".join(f"{name}: {count}" for name, count in most.items())
    return [
        (say("Jacking force required"), Markup("{} = {}").format(symbol("P_req"), required)),
        (say("Webs, from the left"), say(Joined(web.name for web in frame.webs))),
        (say("Ducts in each web"), say(Joined(frame.ducts))),
        (say("Max strands in a duct"), str(max(most.values())) if len(set(most.values())) == 1 else by_duct),
    ]
