"""One-dimensional searches. SciPy has them, but its import costs more than a whole `check`."""

import math
from collections.abc import Callable


class NoRootError(ArithmeticError):
    """The function has the same sign at both ends of the interval."""


def find_root(f: Callable[[float], float], low: float, high: float, tolerance: float = 1e-13) -> float:
    """Where `f` changes sign between `low` and `high`, by Ridders' method, which also finds a jump.

    Without a change of sign it raises `NoRootError`. `tolerance` is a share of the interval.
    """
    f_low, f_high = f(low), f(high)
    if f_low == 0 or f_high == 0:
        return low if f_low == 0 else high
    if not (f_low < 0 < f_high or f_high < 0 < f_low):
        raise NoRootError(f"no change of sign from {f_low:g} at {low:g} to {f_high:g} at {high:g}")
    width, small = tolerance * abs(high - low), tolerance * min(abs(f_low), abs(f_high))
    for _ in range(80):
        middle = (low + high) / 2
        f_middle = f(middle)
        spread = math.sqrt(f_middle * f_middle - f_low * f_high)
        if f_middle == 0 or spread == 0:
            return middle
        guess = middle + (middle - low) * math.copysign(1, f_low) * f_middle / spread
        f_guess = f(guess)
        if abs(f_guess) <= small:
            return guess
        if (f_middle > 0) != (f_guess > 0):
            low, f_low, high, f_high = middle, f_middle, guess, f_guess
        elif (f_low > 0) != (f_guess > 0):
            high, f_high = guess, f_guess
        else:
            low, f_low = guess, f_guess
        if abs(high - low) <= width:
            break
    return (low + high) / 2
