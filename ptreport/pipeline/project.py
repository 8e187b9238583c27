"""The whole project."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ptreport.core.units import System
from ptreport.elements.beds.model import Bed
from ptreport.elements.members.model import EndSpan, Member
from ptreport.elements.records.model import FrictionTest, Record
from ptreport.elements.studies.model import Study
from ptreport.elements.tendons.model import SequenceEntry, Tendon
from ptreport.elements.walls.model import Wall
from ptreport.materials.model import Duct, Jack, Strand
from ptreport.pipeline.front_matter import Info, Office, ReportOptions, Waiver
from ptreport.reading.source import Source
from ptreport.rules.model import Pack

# Sections whose entries are calculated, in the order of their chapters.
ELEMENTS = ("tendons", "walls", "beds", "members", "end_spans", "studies", "records", "friction_tests")


@dataclass(frozen=True)
class Project:
    """A validated project. Its fields are internal; scripts should read the results."""

    source: Source = field(repr=False)
    project: Info
    units: System
    code: Pack
    code_units: System | None = None
    mean_prestress: bool = False
    office: Office = field(default_factory=Office)
    report: ReportOptions = field(default_factory=ReportOptions)
    strands: Mapping[str, Strand] = field(default_factory=dict)
    ducts: Mapping[str, Duct] = field(default_factory=dict)
    jacks: Mapping[str, Jack] = field(default_factory=dict)
    tendons: Mapping[str, Tendon] = field(default_factory=dict)
    sequence: tuple[SequenceEntry, ...] = ()
    walls: Mapping[str, Wall] = field(default_factory=dict)
    beds: Mapping[str, Bed] = field(default_factory=dict)
    members: Mapping[str, Member] = field(default_factory=dict)
    end_spans: Mapping[str, EndSpan] = field(default_factory=dict)
    records: Mapping[str, Record] = field(default_factory=dict)
    friction_tests: Mapping[str, FrictionTest] = field(default_factory=dict)
    studies: Mapping[str, Study] = field(default_factory=dict)
    waivers: tuple[Waiver, ...] = ()
    assumed: Mapping[str, str] = field(default_factory=dict)
    references: tuple[str, ...] = ()

    @property
    def paper(self) -> str:
        return self.report.paper or self.office.paper or ("A4" if self.units == "SI" else "Letter")
