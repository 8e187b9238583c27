"""What a reader must know beside the verdict: what is missing, waived, switched off or not checked."""

from collections.abc import Iterator

from ptreport.core.words import Message, say
from ptreport.document.package import Caveat, Package, lowered, raised
from ptreport.document.svg import shortened
from ptreport.document.tables import Column, Table
from ptreport.labels.names import element_names
from ptreport.rules.summary import element_of
from ptreport.rules.unchecked import LOSS_OFF, MEAN_PRESTRESS, NO_STRESS_CHECKED, RULE_OFF, gaps

# The reasons that get a line of their own.
_LEADS: dict[str, str] = {
    RULE_OFF: Message("Switched off by the office."),
    LOSS_OFF: Message("Losses that are switched off."),
    MEAN_PRESTRESS: Message("Both factors on the prestress are set to 1.0."),
    NO_STRESS_CHECKED: Message("No stress was checked."),
}


def unchecked_table(package: Package, caption: str, *, required: bool) -> Table:
    rows: dict[tuple[str, str], list[str]] = {}
    for topic, why, subjects in gaps(e for e in package.results.unchecked if e.required == required):
        rows.setdefault((say(element_names(package.project, subjects)), why), []).append(lowered(topic))
    return package.table(
        caption,
        [Column(say("Topic")), Column(say("Of")), Column(say("Why"))],
        ((raised("; ".join(topics)), elements, raised(why)) for (elements, why), topics in rows.items()),
    )


def waived(package: Package) -> Iterator[Caveat]:
    """By a waiver, or by a disposition in a record."""
    grouped: dict[tuple[str, str], list[str]] = {}
    for check in package.results.checks:
        if check.status == "waived":
            grouped.setdefault((check.title, check.reason or ""), []).append(element_of(check))
    for (title, reason), subjects in grouped.items():
        yield Caveat(
            say("Failed, and waived: {check}.", check=lowered(title)),
            f"{say(element_names(package.project, subjects))}. {shortened(reason, 170)}",
        )


def not_checked(package: Package) -> Iterator[Caveat]:
    """The topics that leave the package complete. The project's own choices come first, each by itself."""
    by_reason: dict[str, dict[str, list[str]]] = {}
    for topic, why, subjects in gaps(e for e in package.results.unchecked if not e.required):
        by_reason.setdefault(why, {}).setdefault(lowered(topic), []).extend(subjects)
    others = []
    for why, topics in by_reason.items():
        if why in _LEADS:
            subjects = tuple(subject for of_topic in topics.values() for subject in of_topic)
            elements = say(element_names(package.project, subjects))
            yield Caveat(_LEADS[why], f"{raised('; '.join(topics))} ({elements}).")
        else:
            others += list(topics)
    if others:
        text = raised("; ".join(dict.fromkeys(others)))
        yield Caveat(
            say("Not checked."), say("{topics}. The basis of design says where and why.", topics=text)
        )
