"""One-dimensional searches. SciPy has them, but its import costs more than a whole `check`."""

import math
from collections.abc import Callable


def find_root(f: Callable[[float], float], low: float, high: float, tolerance: float = 1e-13) -> float:
    """Where `f` changes sign between `low` and `high`, by Ridders' method, which also finds a jump.

    Without a change of sign, the end that is nearer to zero. `tolerance` is a share of the interval.
    """
    f_low, f_high = f(low), f(high)
    if f_low == 0 or f_high == 0 or (f_low > 0) == (f_high > 0):
        return low if abs(f_low) <= abs(f_high) else high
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


def find_minimum(f: Callable[[float], float], low: float, high: float, tolerance: float = 1e-8) -> float:
    """The lowest point of a function with one dip, by golden section."""
    ratio = (math.sqrt(5) - 1) / 2
    left, right = high - ratio * (high - low), low + ratio * (high - low)
    f_left, f_right = f(left), f(right)
    for _ in range(math.ceil(math.log(tolerance, ratio))):
        if f_left <= f_right:
            high, right, f_right = right, left, f_left
            left = high - ratio * (high - low)
            f_left = f(left)
        else:
            low, left, f_left = left, right, f_right
            right = low + ratio * (high - low)
            f_right = f(right)
    return (low + high) / 2
