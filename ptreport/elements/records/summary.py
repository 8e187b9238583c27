"""What the summary says of the records."""

from collections.abc import Iterator

from ptreport.core.words import listed
from ptreport.document.package import Caveat, Package
from ptreport.document.tables import Column, Table, numeric
from ptreport.elements.records.results import RECORD_RESULTS
from ptreport.elements.tendons.summary import friction_differs


def tables(package: Package, working: None) -> Iterator[Table]:
    yield package.table(
        "Site records",
        [
            Column("Record"),
            numeric("Complete"),
            numeric("Outstanding"),
            numeric("Failed"),
            Column("Mean deviation", "percent"),
            Column("Fitted μ", "ratio", optional=True),
        ],
        (
            (
                name,
                len(r.marks) - len(r.outstanding),
                len(r.outstanding),
                sum(m.status == "fail" for m in r.marks.values()),
                r.group_deviation,
                r.fitted_mu,
            )
            for name, r in package[RECORD_RESULTS].items()
        ),
    )


def caveats(package: Package, working: None) -> Iterator[Caveat]:
    for name, record in package[RECORD_RESULTS].items():
        if record.mu_differs and record.design_mu is not None and record.fitted_mu is not None:
            yield friction_differs(package, name, record.design_mu, [record.fitted_mu])
    yield from _site_review(package)


def _site_review(package: Package) -> Iterator[Caveat]:
    """What a record shows that no check fails."""
    for name, record in package[RECORD_RESULTS].items():
        if far := list(dict.fromkeys(step.mark for step in record.far_steps)):
            marks = listed(far, 4)
            yield Caveat("Review needed.", f"Record {name}: a pull is far from its target on {marks}.")
        if record.overloaded:
            marks = listed(record.overloaded, 4)
            yield Caveat("Review needed.", f"Record {name}: pulled beyond what the card allows on {marks}.")
