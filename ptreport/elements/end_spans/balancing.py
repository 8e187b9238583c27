"""Aalami's equations: the one parabola that gives a uniform uplift, with the anchor at mid-depth.

Each formula is written once. `Working.derive` evaluates it, and keeps it as a line that the chapter prints.
"""

from typing import NamedTuple

from ptreport.core.formula import Working
from ptreport.core.words import Message
from ptreport.elements.end_spans.model import EndSpan
from ptreport.elements.end_spans.results import EndSpanLines, Sides
from ptreport.elements.end_spans.sources import AALAMI
from ptreport.mechanics.profile import Curve, Profile


class LowPoint(NamedTuple):
    """`uplift` is the check from both sides. `at_midspan` is what the same height would give there."""

    from_support: float
    height: float
    uplift: Sides
    at_midspan: Sides


class BalancedSpan(NamedTuple):
    """`low_point` is None if the parabola's vertex lies at or beyond the anchor."""

    uplift: float
    low_point: LowPoint | None
    largest_balance: float
    least_force: float
    profile: Profile
    lines: EndSpanLines


def balance(span: EndSpan, least_height: float) -> BalancedSpan:
    """The profile that balances the wanted share of the dead load, and what `least_height` allows."""
    working = Working(
        L=(span.span, "length"),
        h=(span.thickness, "dimension"),
        f=(span.top_cgs, "dimension"),
        j_min=(least_height, "dimension"),
        P=(span.force, "line_load"),
        w_d=(span.dead_load, "area_load"),
        beta=(span.balance, "percent"),
    )
    uplift = working.derive("w_p", "beta * w_d", "area_load", Message("Uplift to be provided"))
    vertex = _vertex_from_support(working)
    if vertex < span.span * (1 - 1e-9):
        height = _low_point_height(working)
        design = working.take()
        check = _uplift_from_both_sides(working)
        both_sides = working.take()
        at_midspan = _sides(working, "w_mid", anchor_run="(L / 2)", support_run="(L / 2)")
        midspan = working.take()
        low_point = LowPoint(from_support=vertex, height=height, uplift=check, at_midspan=at_midspan)
    else:
        design, both_sides, midspan, low_point = working.take(), (), (), None
    largest_balance = _largest_balance(working)
    label = Message("Min force for the share to balance")
    least_force = working.derive("P_min", "P * beta / beta_max", "line_load", label)
    return BalancedSpan(
        uplift=uplift,
        low_point=low_point,
        largest_balance=largest_balance,
        least_force=least_force,
        profile=_parabola(span, uplift=uplift, vertex_from_support=vertex),
        lines=EndSpanLines(design=design, both_sides=both_sides, midspan=midspan, limit=working.take()),
    )


def _vertex_from_support(working: Working) -> float:
    working.derive("e", "h / 2", "dimension", Message("Anchor below the top"))
    label = Message("Low point from the interior support")
    return working.derive(
        "d", "(2 * P * (e - f) / w_p + L^2) / (2 * L)", "length", label, AALAMI.equation("3")
    )


def _low_point_height(working: Working) -> float:
    label = Message("Low point above the soffit")
    return working.derive("j", "h - f - d^2 * w_p / (2 * P)", "dimension", label, AALAMI.equation("4"))


def _uplift_from_both_sides(working: Working) -> Sides:
    working.derive("a", "h - e - j", "dimension", Message("Drape from the anchor"))
    working.derive("b", "h - f - j", "dimension", Message("Drape from the support"))
    return _sides(working, "w", anchor_run="(L - d)", support_run="d")


def _sides(working: Working, symbol: str, *, anchor_run: str, support_run: str) -> Sides:
    """The uplift of each half parabola. A run is the formula for its length."""
    source = AALAMI.equation("1")
    label = Message("Uplift on the anchor side")
    anchor_side = working.derive(f"{symbol}_a", f"2 * P * a / {anchor_run}^2", "area_load", label, source)
    label = Message("Uplift on the support side")
    support_side = working.derive(f"{symbol}_b", f"2 * P * b / {support_run}^2", "area_load", label, source)
    return Sides(anchor_side=anchor_side, support_side=support_side)


def _largest_balance(working: Working) -> float:
    working.derive("a_max", "h - e - j_min", "dimension", Message("Max drape from the anchor"))
    working.derive("b_max", "h - f - j_min", "dimension", Message("Max drape from the support"))
    share = "2 * P * (a_max + b_max + 2 * sqrt(a_max * b_max)) / (w_d * L^2)"
    label = Message("Max share that the cover allows")
    return working.derive("beta_max", share, "percent", label, AALAMI.equation("1, 2"))


def _parabola(span: EndSpan, *, uplift: float, vertex_from_support: float) -> Profile:
    curvature = uplift / span.force
    curve = Curve(
        start=0.0,
        end=span.span,
        height=span.thickness / 2,
        slope=-curvature * (span.span - vertex_from_support),
        quadratic=curvature / 2,
    )
    return Profile(curves=(curve,), span_ends=(0.0, span.span))
