"""The force, the moment and the stresses at one section, line by line."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from ptreport.core.formula import Line, Working
from ptreport.core.words import Joined, Message
from ptreport.elements.members.combinations import LoadFactors
from ptreport.elements.members.combined import COMPRESSION, Sign
from ptreport.elements.members.frame import Fibre
from ptreport.elements.members.worked.forces import AtSection, Bond, Cut, Sections, Stage
from ptreport.rules.places import Bound, with_prestress

# Which of a live load's moments acts.
Pattern = Literal["most", "least", "everywhere"]

# With more designs at a section, the table's total stands for their sum.
MOST_TERMS = 6
# A live load whose moment is below this, in N·m, does not act at the section.
_NIL = 1e-6
GROSS = Message("Gross section")
TENDON_STRESSES: Mapping[Stage, str] = {"seated": "sigma_ps", "transfer": "sigma_pm0", "service": "sigma_pe"}
_FORCES: Mapping[Stage, Message] = {
    "seated": Message("Seated force"),
    "transfer": Message("Force at transfer"),
    "service": Message("Effective force"),
}
_SUFFIXES: Mapping[Bond, str] = {"all": "", "bonded": "_b", "unbonded": "_u"}
_IN_TENSION: Mapping[Fibre, str] = {"top": "-(M * c / I + P / A)", "bottom": "M * c / I - P / A"}
_IN_COMPRESSION: Mapping[Fibre, str] = {"top": "P / A + M * c / I", "bottom": "P / A - M * c / I"}


class Acting(NamedTuple):
    """What acts, and its factors. `live` has the factor on each live load, which lies in that `pattern`."""

    title: str
    stage: Stage
    primary: float = 1.0
    secondary: float = 1.0
    dead: float = 1.0
    live: Mapping[str, float] | None = None
    pattern: Pattern = "everywhere"
    bound: Bound | None = None
    clause: str = ""
    has_early_dead: bool = True

    @classmethod
    def under(cls, factors: LoadFactors, pattern: Pattern, bound: Bound | None = None) -> "Acting":
        own = factors.permanent
        return cls(
            title=factors.title,
            stage=factors.state,
            primary=own["primary"],
            secondary=own["secondary"],
            dead=own["dead"],
            live=factors.live,
            pattern=pattern,
            bound=bound,
            clause=factors.clause,
        )


def worst_pattern(sign: Sign, *, is_above: bool) -> Pattern:
    """That which gives the most tension, or compression, above or below the centroid."""
    return "most" if (sign == COMPRESSION) == is_above else "least"


class SectionLines(Working):
    """Its terms are cells of the tables of sections. A factor of 1 is not written, nor a term that is nil."""

    def __init__(self, sections: Sections, cut: Cut) -> None:
        self.sections, self.cut, self.forces = sections, cut, sections.at(cut)
        section = self.forces.bay.section
        super().__init__(
            A=(section.area, "section_area"),
            I=(section.inertia, "inertia"),
            M_g0=(self.forces.self_weight, "moment"),
            M_g1=(self.forces.early_dead, "moment"),
            M_g2=(self.forces.later_dead, "moment"),
        )

    def block(self) -> AtSection:
        return AtSection(self.cut, self.take())

    def act(self, acting: Acting) -> None:
        """Add the force `P` and the moment `M`."""
        forces, moments = [], []
        for bond, prestress in self.sections.at(self.cut, acting.stage).prestress[acting.stage].items():
            own = _SUFFIXES[bond]
            self.know(f"M_p{own}", prestress.primary, "moment")
            self.know(f"M_s{own}", prestress.secondary, "moment")
            parts = [self.times("gamma_p", acting.primary, [f"M_p{own}"])]
            if len(self.sections.beam.supports) > 2:
                parts.append(self.times("gamma_s", acting.secondary, [f"M_s{own}"]))
            scatter = self._scatter(bond, acting.bound)
            forces.append(self.times(*scatter, self._forces(bond, acting.stage)))
            moments.append(self.times(*scatter, parts))
        dead = self.dead_loads(acting.stage) if acting.has_early_dead else ["M_g0"]
        moments.append(self.times("gamma_g", acting.dead, dead))
        moments.append(self.live_moment(acting.live or {}, acting.pattern))
        bound = with_prestress(acting.bound)
        of_bound = bound.words if bound else None
        force = self.times("gamma_p", acting.primary, forces) or "0"
        self.derive("P", force, "force", Joined([_FORCES[acting.stage], of_bound]))
        label = Message("{combination}: moment", combination=Joined([acting.title, of_bound]))
        self.derive("M", " + ".join(filter(None, moments)) or "0", "moment", label, acting.clause)

    def times(self, symbol: str, factor: float, terms: Iterable[str]) -> str:
        """The text of a factor times a sum, which is empty if that is nil."""
        total = " + ".join(filter(None, terms))
        if not total or factor == 0:
            return ""
        if factor == 1:
            return total
        self.know(symbol, factor, "ratio")
        return f"{symbol} * ({total})" if " + " in total else f"{symbol} * {total}"

    def dead_loads(self, stage: Stage) -> list[str]:
        """The symbols of those that act, of the kinds that the member has."""
        dead = [case for case in self.sections.analysis.member.loads.values() if case.kind == "dead"]
        early = ["M_g1"] if any(case.at_transfer for case in dead) else []
        later = ["M_g2"] if stage == "service" and not all(case.at_transfer for case in dead) else []
        return ["M_g0", *early, *later]

    def live_moment(self, factors: Mapping[str, float], pattern: Pattern, symbol: str = "gamma") -> str:
        """The text of the live loads' moment. Several cases are summed in a line of their own."""
        terms = []
        for number, (case, moments) in enumerate(self.forces.live.items(), 1):
            own = f"q{number}" if len(self.forces.live) > 1 else "q"
            self.know(f"M_{own}", getattr(moments, pattern), "moment")
            if abs(self[f"M_{own}"]) > _NIL:
                terms.append(self.times(f"{symbol}_{own}", factors.get(case, 0.0), [f"M_{own}"]))
        total = " + ".join(filter(None, terms))
        if " + " not in total:
            return total
        self.derive("M_q", total, "moment", Message("Live loads together"))
        return "M_q"

    def fibre_stress(self, fibre: Fibre, sign: Sign, label: str, name: str = "") -> Line:
        """From `P` and `M`. With the `sign` of compression, that is positive."""
        self.to_fibre(fibre)
        if sign == COMPRESSION:
            self.derive("sigma_c", _IN_COMPRESSION[fibre], "concrete_stress", label, GROSS)
        else:
            self.derive(name or f"sigma_{fibre}", _IN_TENSION[fibre], "concrete_stress", label, GROSS)
        return self.lines[-1]

    def to_fibre(self, fibre: Fibre) -> None:
        section = self.forces.bay.section
        self.know("c", section.height - section.centroid if fibre == "top" else section.centroid, "dimension")

    def _scatter(self, bond: Bond, bound: Bound | None) -> tuple[str, float]:
        own = self.sections.analysis.scatter[self.sections.groups[bond][0]]
        if bound is None:
            return "r", 1.0
        symbol, factor = ("r_inf", own.lower) if bound == "lower" else ("r_sup", own.upper)
        return symbol + _SUFFIXES[bond], factor

    def _forces(self, bond: Bond, stage: Stage) -> list[str]:
        """One design's force is written out, and those of several are cells of the table."""
        prestress, present = self.forces.prestress[stage][bond], list(self.forces.steel)
        if len(present) > MOST_TERMS:
            self.know(f"P_tot{_SUFFIXES[bond]}", prestress.force, "force")
            return [f"P_tot{_SUFFIXES[bond]}"]
        if len(present) == 1 and prestress.by_design:
            steel = self.forces.steel[present[0]]
            self.let(N=(steel.number, "count"), A_p=(steel.area, "area"), k_x=(steel.cosine, "ratio"))
            self.know(TENDON_STRESSES[stage], steel.stresses[stage], "stress")
            return [f"N * A_p * {TENDON_STRESSES[stage]}" + (" * k_x" if steel.cosine < 1 - 1e-12 else "")]
        symbols = {f"P_{present.index(name) + 1}": own for name, (own, _) in prestress.by_design.items()}
        self.let(**{symbol: (force, "force") for symbol, force in symbols.items()})
        return list(symbols)


def by_section(blocks: Iterable[AtSection]) -> dict[Cut, tuple[Line, ...]]:
    """All lines at each section. A force or moment that still stands from the lines above is not repeated."""
    merged: dict[Cut, list[Line]] = {}
    for cut, lines in blocks:
        kept = merged.setdefault(cut, [])
        for line in lines:
            last = next((earlier for earlier in reversed(kept) if earlier.name == line.name), None)
            is_same = last and (last.formula, last.terms) == (line.formula, line.terms)
            if not (last and is_same and (line.name in ("P", "M", "M_q") or last.label == line.label)):
                kept.append(line)
    return {cut: tuple(lines) for cut, lines in merged.items()}
