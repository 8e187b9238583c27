"""A long-term loss that the project gives as a lump sum, or leaves out."""

from ptreport.codes.long_term import LongTermLoss, LossPoint, Setting, required
from ptreport.core.formula import Line
from ptreport.rules.judge import Judge


class LumpSum:
    coefficients: tuple[Line, ...] = ()
    is_uniform = True
    is_lightweight = False

    def __init__(self, loss: float) -> None:
        self.loss = loss

    def loss_at(self, place: LossPoint) -> LongTermLoss:
        """The same loss at every place, with no working."""
        return LongTermLoss(self.loss, ())


def lump_sum(setting: Setting, judge: Judge) -> LumpSum:
    """The loss that the project gives."""
    return LumpSum(required(setting.given.loss))


def no_loss(setting: Setting, judge: Judge) -> LumpSum:
    """For a project that switches long-term losses off."""
    return LumpSum(0.0)
