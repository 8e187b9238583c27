"""The tables that belong to a wall's working. A summary leaves them out."""

from collections.abc import Iterator, Mapping, Sequence

from markupsafe import Markup

from ptreport.core.formula import formula
from ptreport.core.printing import NO_BREAK, Printer
from ptreport.core.words import Joined, Message, say
from ptreport.document.package import Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.document.typeset import formula_html, headed, symbol
from ptreport.elements.walls.meridians import Law, Meridians, RingForce
from ptreport.elements.walls.shortening_working import Wait, ZoneShortening
from ptreport.elements.walls.zone_working import ZoneWorking

_LAWS: Mapping[Law, str] = {
    "friction": "N_j * exp(-g)",
    "reverse_friction": "N_a * exp(g)",
    "mirror": "N_a + N_j * (1 - exp(-g))",
}


def meridian_table(package: Package, meridians: Meridians) -> Table:
    """The force of each ring where their average is least, and where it is greatest."""
    columns = [
        Column(say("Meridian")),
        numeric(say("Ring")),
        Column(say("Governed by")),
        Column(headed(say("From the middle"), "beta"), "degrees", extra=1),
        Column(headed(say("Length"), "x"), "length", group=say("From that end")),
        Column(headed(say("Angle"), "theta"), "angle", group=say("From that end")),
        Column(headed(say("Exponent"), "g"), "angle", group=say("From that end"), unit=""),
        Column(headed(say("Jacked"), "N_j"), "force", group=say("At that end"), optional=True),
        Column(headed(say("Seated"), "N_a"), "force", group=say("At that end"), optional=True),
        Column(headed(say("Force"), "N"), "force"),
    ]
    builder = package.builder(say("Force of each ring on the weakest and the strongest meridian"), columns)
    if package.detail == "summary":
        return builder.done()
    weakest, strongest = meridians.weakest, meridians.strongest
    at = [package.printer.quantity(meridian.angle, "degrees", 1) for meridian in (weakest, strongest)]
    titles = say("Weakest: {angle}", angle=at[0]), say("Strongest: {angle}", angle=at[1])
    for meridian, title in zip((weakest, strongest), titles, strict=True):
        for number, (ring, from_middle) in enumerate(
            zip(meridian.rings, meridian.from_middle, strict=True), 1
        ):
            reach = ring.reach
            builder.add(
                title if number == 1 else "",
                number,
                _cause(ring),
                from_middle,
                *(reach.distance, reach.angle, reach.exponent, ring.entering, ring.locked_in, ring.force),
            )
        if len(meridian.rings) > 1:
            builder.add("", "", headed(say("Sum"), "N_tot"), *[""] * 6, meridian.total, style="total")
    laws = {ring.law for ring in (*weakest.rings, *strongest.rings)}
    return builder.done(Markup(" ").join(_meridian_notes(laws)))


def _cause(ring: RingForce) -> str:
    if ring.law == "diagram":
        return say("Diagram, from the left end")
    causes = {
        (True, "left"): Message("Step {step}, left jack", step=ring.step),
        (True, "right"): Message("Step {step}, right jack", step=ring.step),
        (False, "left"): Message("Step {step}, left seating", step=ring.step),
        (False, "right"): Message("Step {step}, right seating", step=ring.step),
    }
    return say(causes[ring.law == "friction", ring.reach.end])


def _meridian_notes(laws: set[Law]) -> Iterator[str]:
    yield say(
        "Meridians are measured anticlockwise from buttress 1, and the middle of each tendon lies midway"
        " between its buttresses. The weakest and the strongest meridian are found by trial, to within"
        " half a degree."
    )
    yield say(
        "The length from the end is {length}: half the tendon, less its radius times the angle from its"
        " middle toward that end.",
        length=Markup("{}/2&nbsp;−&nbsp;{}&nbsp;·&nbsp;{}").format(*map(symbol, ("L", "R", "beta"))),
    )
    yield say(
        "The jacked force is the jack’s, less any anchorage friction. It, the seated force and the friction"
        " exponent are as in the tendon’s chapter."
    )
    for law, text in _LAWS.items():
        equation = Markup("{}&nbsp;=&nbsp;{}").format(symbol("N"), formula_html(formula(text)))
        if law in laws and law == "friction":
            yield say("Where the jack governs, {equation}.", equation=equation)
        elif law in laws:
            yield say("Where seating governs, {equation}.", equation=equation)
    if "diagram" in laws:
        yield say("Other forces are read from the tendon’s diagram after its last step.")


def pull_table(package: Package, shortening: ZoneShortening | None) -> Table | None:
    """A zone's worst tendon through its steps. With one step, the lines say it all."""
    if shortening is None or len(shortening.waits) < 2 or package.detail == "summary":
        return None
    own, others = say("Its own pull"), say("Until its next pull")
    columns = [
        numeric(say("Step")),
        Column(say("Rise if alone"), "force", group=own),
        Column(say("Length that moves"), "percent", group=own),
        Column(headed(say("Recovered"), "N_r"), "force", group=own, extra=1),
        Column(say("Locked off"), "force", group=own, extra=1),
        Column(say("Other tendons pulled"), group=others),
        Column(headed(say("Their rise"), "F"), "force", group=others),
        Column(say("Force lost"), "force", group=others, extra=1),
    ]
    caption = say("Mean force of tendon {mark} through the stressing sequence", mark=shortening.mark)
    builder = package.builder(caption, columns)
    for wait in shortening.waits:
        following = _following(package.printer, wait)
        builder.add(
            wait.step,
            wait.rise,
            wait.moving_share,
            wait.recovered,
            wait.locked_off,
            following,
            wait.added,
            wait.lost,
        )
    builder.add(
        say("Total"), "", "", shortening.recovered, "", "", shortening.added, shortening.lost, style="total"
    )
    note = say(
        "Each pull has the number of the step that locks it off."
        " The rise is what it adds to the mean force of a tendon stressed alone. The force lost is {lost}."
        " The length that moves and the force recovered come from repeating the friction calculation on the"
        " shortened tendon. The force locked off is the one before, less the force lost, plus the rise and"
        " the force recovered.",
        lost=Markup("{} · {} · {}/({} · {})").format(*map(symbol, ("Deltasigma_0", "A_p", "F", "n", "N_m"))),
    )
    return builder.done(note)


def recovery_table(package: Package, shortening: ZoneShortening | None) -> Table | None:
    """The pull table's recovered forces by hand, where that comes close."""
    if shortening is None or not shortening.recoveries or package.detail == "summary":
        return None
    printer, moves, recovered = package.printer, say("Length that moves"), say("Recovered")
    columns = [
        numeric(say("Step")),
        *(Column(title, "percent", moves) for title in (say("Design"), say("Shortened"), say("Mean"))),
        Column(say("Force lost × share of the length that regains it")),
        *(Column(title, "force", recovered, 1) for title in (say("By hand"), say("Calculated"))),
        Column(say("Shortfall"), "stress", extra=1, optional=True),
    ]
    builder = package.builder(say("Force recovered by tendon {mark}, by hand", mark=shortening.mark), columns)
    for found, wait in zip(shortening.recoveries, shortening.waits[1:], strict=True):
        products = (
            f"{printer.quantity(lost, 'force', 1)} × {printer.quantity(share, 'percent')}"
            for lost, share in found.regained
        )
        builder.add(
            wait.step,
            found.designed,
            wait.moving_share,
            found.mean,
            " + ".join(products),
            found.force,
            wait.recovered,
            None if shortening.is_by_strand else found.shortfall,
        )
    notes = [
        say(
            "A pull regains each earlier loss over the part of its mean length that no pull has moved since"
            " that loss."
        )
    ]
    if not shortening.is_by_strand:
        notes.append(
            say(
                "The shortfall of stress before the pull is the force by hand, divided by the steel area and"
                " by the mean share of the length that moves."
            )
        )
    return builder.done(" ".join(notes))


def _following(printer: Printer, wait: Wait) -> str:
    parts = [
        Message("{count} in step {step}", count=printer.trimmed(pulls.tendons, 3), step=pulls.step)
        for pulls in wait.following
    ]
    return Joined(parts, "; ") or NO_BREAK


def loss_table(package: Package, zones: Sequence[ZoneWorking]) -> Table | None:
    """The terms of each zone's losses. With one zone, its lines say it all."""
    rows = [
        (
            number,
            zone.shortening.mark or "",
            zone.value_of("Deltasigma_0"),
            zone.value_of("j"),
            zone.shortening.recovered if len(zone.shortening.waits) > 1 else None,
            zone.value_of("Deltasigma_el"),
            zone.value_of("sigma_pm0", "f_pi"),
            zone.value_of("sigma_c0", "f_cir", "f_cpa"),
            zone.value_of("omega"),
            zone.value_of("Deltasigma_pr", "RE"),
            zone.value_of("Deltasigma_lt"),
        )
        for number, zone in enumerate(zones, 1)
        if zone.shortening
    ]
    if len(rows) < 2 or package.detail == "summary":
        return None
    elastic, long_term = say("Elastic shortening"), say("Long-term losses")
    columns = [
        numeric(say("Zone")),
        Column(say("Tendon"), group=elastic, optional=True),
        Column(headed(say("Whole"), "Deltasigma_0"), "stress", group=elastic, optional=True),
        Column(headed(say("Share"), "j"), "ratio", group=elastic, optional=True),
        Column(headed(say("Recovered"), "N_r"), "force", group=elastic, optional=True),
        Column(headed(say("Loss"), "Deltasigma_el"), "stress", group=elastic),
        Column(say("Tendon stress"), "stress", group=long_term, optional=True),
        Column(say("Concrete stress"), "concrete_stress", group=long_term, optional=True),
        Column(headed(say("Steel ratio"), "omega"), "ratio", group=long_term, extra=2, optional=True),
        Column(say("Relaxation"), "stress", group=long_term, optional=True),
        Column(headed(say("Loss"), "Deltasigma_lt"), "stress", group=long_term, optional=True),
    ]
    return package.table(say("Terms of the losses in each zone, on the weakest meridian"), columns, rows)
