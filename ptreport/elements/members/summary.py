"""What the summary says of the members."""

from collections.abc import Iterator

from ptreport.document.package import Package
from ptreport.document.tables import Column, Table
from ptreport.elements.members.results import MEMBER_RESULTS


def tables(package: Package, working: None) -> Iterator[Table]:
    yield package.table(
        "Members, with the mean prestress",
        [
            Column("Member"),
            Column("Largest secondary moment", "moment"),
            Column("Tension under load", "concrete_stress"),
            Column("Tension without live load", "concrete_stress"),
            *(Column(title, "ratio", "Live-load factor at") for title in ("Decompression", "Cracking")),
        ],
        (
            (
                name,
                max((s.secondary_moment for s in m.supports), key=abs),
                m.max_tension,
                m.max_tension_unloaded,
                m.decompression.load_factor if m.decompression else None,
                m.cracking.load_factor if m.cracking else None,
            )
            for name, m in package[MEMBER_RESULTS].items()
        ),
    )
