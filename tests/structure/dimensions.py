"""Hold each formula to its dimensions as it is derived."""

import sys

from ptreport.core.formula import FormulaError, formula

# The file and line of each call of `derive` that has been checked.
CHECKED_AT = set()


def with_dimension_check(derive):
    checked = set()

    def checking(working, name, text, kind, *arguments, **named):
        caller = sys._getframe(1)
        CHECKED_AT.add((caller.f_code.co_filename, caller.f_lineno))
        kinds = tuple((used, working.terms[used].kind) for used in formula(text).names)
        if (text, kinds, kind) not in checked:
            try:
                formula(text).check_dimensions(dict(kinds), kind)
            except FormulaError as error:
                # A stage would take a FormulaError for bad input.
                raise AssertionError(f"{name} = {text}: {error}") from None
            checked.add((text, kinds, kind))
        return derive(working, name, text, kind, *arguments, **named)

    return checking
