"""One end's elongation in one step, under each of its names."""

from typing import NamedTuple

from ptreport.elements.tendons.model import MeasuringBasis


class Elongations(NamedTuple):
    """The four names are the strand's alone. The crew also reads the `slip` at the dead end, and the
    concrete's shortening, which is the share `shortening_ratio` of the strand's stretch.
    """

    between_anchors: float
    from_datum: float
    at_jack: float
    after_seating: float
    slip: float = 0.0
    shortening_ratio: float = 0.0

    def of_strand(self, basis: MeasuringBasis) -> float:
        match basis:
            case "at_jack":
                return self.at_jack
            case "from_datum":
                return self.from_datum
            case "between_anchors":
                return self.between_anchors
            case "after_seating":
                return self.after_seating

    def shortening(self, basis: MeasuringBasis) -> float:
        return self.shortening_ratio * (
            self.between_anchors if basis == "between_anchors" else self.from_datum
        )

    def expected(self, basis: MeasuringBasis) -> float:
        """What the crew should read."""
        return self.of_strand(basis) + self.slip + self.shortening(basis)
