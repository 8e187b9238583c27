"""The search for a study's solution, on functions whose roots are known."""

import pytest

from ptreport.elements.studies.search import NoResultError, find_solution


@pytest.mark.parametrize(
    ("miss", "values", "whole", "solution"),
    [
        (lambda x: x * x - 2, [1, 2], False, 2**0.5),
        (lambda x: x - 40, [1, 2], False, 40),
        (lambda x: (x - 1.5) * (x - 3.5), [1, 2, 3, 4], False, 1.5),
        (lambda x: round(x) - 7.2, [5, 10], True, 8),
        (lambda x: x * x + 1, [1, 2], False, None),
        (lambda x: 1 if x > 1.3 else -1, [1, 2], False, None),
    ],
    ids=["between", "beyond", "the first of two", "a count", "no root", "a jump"],
)
def test_a_solution(miss, values, whole, solution):
    assert find_solution(miss, values, whole=whole) == pytest.approx(solution)


def test_values_without_a_result_are_passed_over():
    def miss(x):
        if x <= 0:
            raise NoResultError
        return x - 9

    assert find_solution(miss, [0, 1, 2], whole=False) == pytest.approx(9)


def test_a_bug_in_a_trial_is_not_taken_for_a_value_without_a_result():
    with pytest.raises(KeyError):
        find_solution(lambda x: {1: 1, 2: 2}[x], [1, 2], whole=False)
