"""A jack's calibration as the straight line that its certificate gives."""

from typing import Annotated

from ptreport.core.errors import Problem
from ptreport.reading.faults import Faults
from ptreport.reading.input_model import InputModel
from ptreport.reading.scalars import AsForce, AsPressure, PerForce
from ptreport.reading.vocabulary import Quantity


class Regression(InputModel):
    """The certificate's line: force = slope × pressure + intercept, or pressure = slope × force + intercept.
    The slope's unit says which. It is used only from lowest to highest.
    """

    slope: Annotated[float | PerForce, Quantity("force_per_pressure", above=0)]
    """Such as 1.62 kN/bar, 0.0223 MPa/kN or 0.16 tf/(kgf/cm2)."""
    intercept: Annotated[float | AsPressure, Quantity("force")]
    """With its sign: a force if the line gives the force, and a pressure if it gives the pressure."""
    lowest: Annotated[float | AsForce, Quantity("pressure", min=0)]
    """The lowest pressure or force at which the jack was calibrated."""
    highest: Annotated[float | AsForce, Quantity("pressure", above=0)]
    """The highest pressure or force at which the jack was calibrated."""

    @property
    def gives_pressure(self) -> bool:
        return isinstance(self.slope, PerForce)

    @property
    def coefficients(self) -> tuple[float, float]:
        """The slope and the intercept as plain numbers."""
        return (
            self.slope.slope if isinstance(self.slope, PerForce) else self.slope,
            self.intercept.pressure if isinstance(self.intercept, AsPressure) else self.intercept,
        )

    @property
    def ends(self) -> list[tuple[float, float]]:
        """The pressure and the force at each end of the calibrated range."""
        slope, intercept = self.coefficients
        if self.gives_pressure:
            slope, intercept = 1 / slope, -intercept / slope
        return [
            ((end.force - intercept) / slope, end.force)
            if isinstance(end, AsForce)
            else (end, slope * end + intercept)
            for end in (self.lowest, self.highest)
        ]

    def faults(self) -> Faults:
        low, high = self.ends
        if isinstance(self.intercept, AsPressure) != self.gives_pressure:
            given = "a pressure" if self.gives_pressure else "a force"
            what = f"is not {given}, though the slope's unit says that the line gives {given}"
            yield Problem(("intercept",), what, "copy both from the same equation of the certificate")
        elif high <= low:
            yield Problem(("highest",), "is not above lowest", "check both values, and the slope's unit")
        elif min(low) < 0:
            what = f"is where the line gives a negative {'pressure' if low[0] < 0 else 'force'}"
            yield Problem(("lowest",), what, "give the certificate's first point under load")
