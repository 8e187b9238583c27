"""A frame's tables of strands and forces."""

from ptreport.core.printing import NO_BREAK
from ptreport.core.words import say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, Value
from ptreport.elements.frames.model import BridgeFrame
from ptreport.elements.frames.results import FrameResult, WebResult
from ptreport.elements.frames.working import FrameWorking
from ptreport.elements.tendons.model import TENDONS

# With more than these, a column for each would not fit across the page.
MOST_DUCT_COLUMNS, MOST_WEB_COLUMNS = 5, 7
# The same, for the letters in the names of all webs.
MOST_WEB_LETTERS = 32


def designs(package: Package, working: FrameWorking) -> Table:
    force = say("Jack force")
    return package.table(
        say("The frame’s tendon designs"),
        [
            Column(say("Tendon")),
            Column(say("Number"), "count"),
            Column(say("Strands"), "count"),
            Column(say("Strand area"), "area"),
            Column(say("Jack stress"), "stress"),
            Column(say("Per strand"), "force", force, extra=1),
            Column(say("Per tendon"), "force", force),
            Column(say("All tendons"), "force", force),
        ],
        [
            (
                package.project.called(f"tendons.{design.name}"),
                package[TENDONS][design.name].count,
                package[TENDONS][design.name].strand_count,
                design.strand_area,
                design.stress,
                design.per_strand,
                design.per_tendon,
                design.total,
            )
            for design in working.designs
        ],
    )


def webs(package: Package, frame: BridgeFrame, result: FrameResult, working: FrameWorking) -> Table:
    count = max(len(web.tendons) for web in result.webs)
    heads = [say("Duct {name}", name=name) for name in frame.ducts or range(1, count + 1)]
    by_duct = [
        c for head in heads for c in (Column(say("Mark"), group=head), Column(say("Strands"), "count", head))
    ]
    if count > MOST_DUCT_COLUMNS:
        by_duct = [Column(say("Marks, with their strands"))]

    def cells(web: WebResult) -> list[Value]:
        if count > MOST_DUCT_COLUMNS:
            return [", ".join(f"{tendon.mark}{NO_BREAK}({tendon.strand_count})" for tendon in web.tendons)]
        filled: list[Value] = [cell for tendon in web.tendons for cell in (tendon.mark, tendon.strand_count)]
        return [*filled, *[""] * (len(by_duct) - len(filled))]

    whole = say("Whole web")
    totals = [
        Column(say("Strands"), "count", whole),
        Column(say("Jack force"), "force", whole),
        Column(say("Share"), "percent", whole),
    ]
    builder = package.builder(say("Strands by web and duct"), [Column(say("Web")), *by_duct, *totals])
    for web, share in zip(result.webs, working.web_shares, strict=True):
        builder.add(web.name, *cells(web), web.strand_count, web.jack_force, share)
    builder.add(say("Total"), *[""] * len(by_duct), result.strand_count, result.provided, 1.0, style="total")
    return builder.done()


def pulls(package: Package, result: FrameResult, working: FrameWorking) -> Table:
    """A frame of one web has no rows, and an empty table is not printed."""
    letters = sum(len(web.name) for web in result.webs)
    has_room = len(result.webs) <= MOST_WEB_COLUMNS and letters <= MOST_WEB_LETTERS
    lead, sides = say("Largest lead"), say("About the centre line")
    in_webs = [Column(web.name, "force", say("Force in the web")) for web in result.webs]
    if not has_room:
        in_webs = [
            Column(title, "force", say("Force in the web")) for title in (say("Leading"), say("Beside it"))
        ]
    columns = [
        Column(say("Mark")),
        Column(say("Step"), "count"),
        *in_webs,
        Column(say("Webs"), group=lead, may_break=False),
        Column(say("Share"), "percent", lead),
        Column(say("Left"), "force", sides),
        Column(say("Right"), "force", sides),
        Column(say("Eccentric"), "force", sides),
    ]
    builder = package.builder(say("Balance between the webs after each pull"), columns)
    for index, (pull, forces) in enumerate(zip(result.pulls, working.sides, strict=False)):
        assert pull.lead
        builder.add(
            pull.mark,
            pull.step,
            *(pull.web_forces if has_room else (forces.ahead, forces.behind)),
            f"{pull.lead.web} > {pull.lead.over}".replace(" ", NO_BREAK) if pull.lead.share else "",
            pull.lead.share,
            forces.left,
            forces.right,
            pull.eccentric_force,
            style="marked" if index in working.governing else "",
        )
    return builder.done(
        say(
            "In the order of stressing; the rows in bold govern. A pull that does not raise its tendon’s jack"
            " force, as at a second end, changes nothing and is left out."
        )
    )
