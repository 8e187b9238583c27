"""The force by gauge of each reading and step of a tendon."""

from collections.abc import Sequence

from ptreport.elements.records.reading import Reading
from ptreport.elements.records.site import Site
from ptreport.elements.tendons.cable import Cable
from ptreport.materials.model import Jack
from ptreport.mechanics.ends import End


def end_of(cable: Cable, reading: Reading) -> End:
    """Where the reading was taken. For a whole step it is the first end with the highest force."""
    forces = cable.end_forces[reading.step - 1]
    return reading.end or max(forces, key=lambda end: forces[end])


def target_force(cable: Cable, reading: Reading) -> float:
    return cable.end_forces[reading.step - 1][end_of(cable, reading)]


def jack_for(cable: Cable, reading: Reading) -> str | None:
    """The jack that the project plans for the reading."""
    return cable.design.jack_at(end_of(cable, reading))


def pulls_one_strand(jack: Jack | None, reading: Reading) -> bool:
    """Where no jack tells, the gauge in a strand's row is that strand's."""
    return jack.single_strand if jack else reading.strand is not None


def jack_of(site: Site, cable: Cable, reading: Reading) -> Jack | None:
    name = site.jack_name(reading, jack_for(cable, reading))
    return None if name is None else site.jacks[name]


def force_by_gauge(site: Site, cable: Cable, reading: Reading) -> float | None:
    """The force on the whole tendon. None if the gauge was not read."""
    if reading.gauge is None:
        return None
    force = site.ram_force(reading, jack_for(cable, reading))
    if force is not None and pulls_one_strand(jack_of(site, cable, reading), reading):
        return force * cable.design.strand_count
    return force


def gauge_forces(site: Site, cable: Cable, readings: Sequence[Reading]) -> dict[int, float]:
    """By step, counted from 0. Where both ends are pulled, their mean, each scaled to the higher target."""
    found: dict[int, list[float]] = {}
    for reading in readings:
        if (force := force_by_gauge(site, cable, reading)) is not None:
            scale = cable.jack_forces[reading.step - 1] / target_force(cable, reading)
            for number in reading.gauged_steps:
                found.setdefault(number - 1, []).append(force * scale)
    return {index: sum(forces) / len(forces) for index, forces in found.items()}
