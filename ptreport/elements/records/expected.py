"""What a tendon's design tells the reader of its record."""

from ptreport.elements.records.model import Record
from ptreport.elements.records.reading import Expected, ExpectedStep
from ptreport.elements.tendons.cable import Cable
from ptreport.elements.tendons.model import MeasuringBasis


def basis_of(record: Record, cable: Cable) -> MeasuringBasis:
    return record.measured or cable.design.measured


def of_tendon(expected: Expected, record: Record, cable: Cable) -> Expected:
    """With the steps and the strands of that design."""
    basis = basis_of(record, cable)
    return expected._replace(
        ends=[tuple(forces) for forces in cable.end_forces],
        steps=[expected_step(cable, basis, index) for index in range(len(cable.jack_forces))],
        strands=cable.design.strand_count,
        after_seating=basis == "after_seating",
        starts_at_zero=basis == cable.design.measured and basis in ("between_anchors", "after_seating"),
    )


def expected_step(cable: Cable, basis: MeasuringBasis, index: int) -> ExpectedStep:
    pull, forces = cable.pulls[index], cable.end_forces[index]
    locked = cable.end_forces[pull[-1]]
    stops_rising = any(force <= cable.starting_force(index, end) for end, force in forces.items())
    # The set may be more than a later step, or one of two ends, adds.
    includes_set = basis == "after_seating" and index == pull[-1] and (index > 0 or len(forces) > 1)
    has_datum = cable.design.datum and index == pull[0] and basis != "between_anchors"
    return ExpectedStep(
        first=pull[0] + 1,
        shares={end: force / locked[end] for end, force in forces.items()},
        datum_shares={end: cable.datum_force(index, end) / locked[end] for end in forces if has_datum},
        holds=index != pull[-1],
        may_fall=includes_set or (index != pull[0] and stops_rising),
    )
