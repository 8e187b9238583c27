"""What rules can apply to, and the names that their formulas may use there."""

from collections.abc import Mapping
from typing import NamedTuple

from ptreport.core.units import Kind


class Variable(NamedTuple):
    """`about` names the input where there is one, since a skipped check quotes it."""

    kind: Kind
    about: str


class Target(NamedTuple):
    """`form` is `limit` (the rule has max or min), `value` or `tolerance`.

    A package is incomplete if a rule on a `required` target is skipped or switched off.
    """

    form: str
    kind: Kind
    about: str
    variables: Mapping[str, Variable]
    required: bool = True


def _flag(about: str) -> Variable:
    return Variable("count", f"true {about}")


_STEEL = {
    "f_pu": Variable("stress", "tensile strength"),
    "f_py": Variable("stress", "yield strength"),
    "f_pk": Variable("stress", "the same as f_pu"),
    "f_p01k": Variable("stress", "the same as f_py"),
    "low_relaxation": _flag("for low-relaxation steel"),
}
_BONDED = {"bonded": _flag("for grouted tendons")}
_TENDON = _STEEL | _BONDED | {"L": Variable("length", "length of the tendon")}
_RADIUS = {"R_min": Variable("length", "the duct's minimum_radius")}
_SET = {"a": Variable("elongation", "the assumed anchor set")}
_JACK = {
    "F_cap": Variable("force", "the jack's capacity"),
    "F_low": Variable("force", "lowest calibrated force"),
    "F_high": Variable("force", "highest calibrated force"),
    "t_valid": Variable("days", "the jack's calibration_interval"),
}
_WEIGHT = {
    "f_c": Variable("concrete_stress", "strength at the age in question"),
    "w_c": Variable("unit_weight", "unit weight"),
}
_PLAIN = _WEIGHT | {
    "w_p": Variable("unit_weight", "weight of the concrete without reinforcement"),
    "rho_c": Variable("density", "the same as a density"),
}
_LIGHTWEIGHT = {
    "lambda_c": Variable("ratio", "ACI's and AASHTO's factor for lightweight concrete"),
    "eta_1": Variable("ratio", "the Eurocode's factor on its tensile strength"),
    "eta_E": Variable("ratio", "the Eurocode's factor on its modulus"),
}
_MIX = _PLAIN | _LIGHTWEIGHT
_CONCRETE = {
    "f_c": Variable("concrete_stress", "concrete.strength"),
    "f_ck": Variable("concrete_stress", "concrete.strength"),
    "f_ci": Variable("concrete_stress", "concrete.strength_at_transfer"),
    "f_ct": Variable("concrete_stress", "concrete.tensile_strength"),
}
_MEMBER = _CONCRETE | _LIGHTWEIGHT | {
    "bonded": _flag("if all tendons are grouted"),
    "any_bonded": _flag("if any tendon is grouted"),
    "two_way": _flag("for a two-way slab"),
    "class_t": _flag("for ACI class T"),
    "mild": _flag("in mild exposure"),
    "severe": _flag("in severe exposure"),
    "simple_end": _flag("at transfer within one depth of the ends of a simple span"),
    "sigma_min": Variable("concrete_stress", "minimum_precompression"),
    "stated_minimum": _flag("if the member gives minimum_precompression"),
}  # fmt: skip
_COVER = {"c_min": Variable("dimension", "the member's cover, or else zero")}
_WALL = _CONCRETE | {
    "liquid": _flag("if the wall holds a liquid"),
    "f_res": Variable("concrete_stress", "required residual compression"),
}
_END_SPAN = {
    "L": Variable("length", "the span"),
    "j_min": Variable("dimension", "bottom_cgs"),
    "two_way": Variable("count", "the slab's type: true for two_way_slab"),
}
_BED = {
    "F_bed": Variable("force", "the bed's capacity"),
    "V_down": Variable("force", "the bed's hold_down_capacity"),
    "V_up": Variable("force", "the bed's hold_up_capacity"),
    "V_strand": Variable("force", "the bed's hold_down_capacity_per_strand"),
}
_WARMING = {"DeltaT": Variable("temperature_change", "concrete less strand temperature")}
_STRESS: Kind = "concrete_stress"

TARGETS = {
    "tendon.jacking_stress": Target("limit", "stress", "Highest stress at the jack", _TENDON),
    "tendon.anchorage_stress": Target(
        "limit", "stress", "Highest stress at an anchorage after seating", _TENDON
    ),
    "tendon.seated_stress": Target("limit", "stress", "Highest stress anywhere after seating", _TENDON),
    "tendon.least_stress": Target("limit", "stress", "Lowest stress after the last step", _TENDON),
    "tendon.efficiency": Target("limit", "percent", "Mean seated force over the last jack force", _TENDON),
    "tendon.length": Target("limit", "length", "Length between the anchors", _TENDON),
    "tendon.radius": Target("limit", "length", "Tightest radius in a duct that states a minimum", _RADIUS),
    "tendon.elongation": Target("tolerance", "elongation", "Measured against calculated elongation", _TENDON),
    "jack.force": Target("limit", "force", "Highest force on a jack", _JACK),
    "jack.calibrated_force": Target("limit", "force", "Forces on a jack with a calibration table", _JACK),
    "jack.calibration_age": Target(
        "limit", "days", "Age of the calibration on the stressing date", _JACK, required=False
    ),
    "jack.calibration_interval": Target("value", "days", "How long a calibration holds", {}, required=False),
    "record.force_agreement": Target(
        "limit", "percent", "Difference between force by elongation and by gauge", _TENDON
    ),
    "record.anchor_set": Target("limit", "elongation", "Measured anchor set", _SET),
    "record.lift_off": Target(
        "limit", "percent", "Difference between lift-off and calculated force", _TENDON
    ),
    "concrete.unit_weight": Target("value", "unit_weight", "Unit weight, if it is left out", {}),
    "concrete.plain_weight": Target(
        "value", "unit_weight", "w_p, if the density is left out; else w_c", _WEIGHT
    ),
    "concrete.lambda": Target("value", "ratio", "lambda_c, where it is not 1", _PLAIN),
    "concrete.eta_1": Target("value", "ratio", "eta_1, where it is not 1", _PLAIN),
    "concrete.eta_E": Target("value", "ratio", "eta_E, where it is not 1", _PLAIN),
    "concrete.modulus": Target("value", "modulus", "Modulus, if it is left out", _MIX),
    "concrete.tensile_strength": Target("value", _STRESS, "Tensile strength, if it is left out", _MIX),
    "prestress.lower_factor": Target("value", "ratio", "Lower prestress over the mean", _BONDED),
    "prestress.upper_factor": Target("value", "ratio", "Upper prestress over the mean", _BONDED),
    "member.sustained_share": Target(
        "value", "ratio", "Share of live load that is sustained, if left out", {}
    ),
    "member.shortening_self_weight": Target(
        "value", "ratio", "Share of self weight in the average elastic shortening", {}
    ),
    "member.transfer_compression": Target("limit", _STRESS, "Compression at transfer", _MEMBER),
    "member.transfer_tension": Target("limit", _STRESS, "Tension at transfer", _MEMBER),
    "member.sustained_compression": Target("limit", _STRESS, "Compression under sustained load", _MEMBER),
    "member.service_compression": Target("limit", _STRESS, "Compression under all service load", _MEMBER),
    "member.service_tension": Target("limit", _STRESS, "Tension under all service load", _MEMBER),
    "member.tension_live_factor": Target(
        "value", "ratio", "Factor on live load for tension in service", _MEMBER
    ),
    "member.sustained_tension": Target("limit", _STRESS, "Tension under sustained load", _MEMBER),
    "member.sustained_zone_tension": Target(
        "limit", _STRESS, "The same, in the precompressed tension zone only", _MEMBER
    ),
    "member.sustained_duct_tension": Target(
        "limit", _STRESS, "Tension beside the ducts under sustained load", _MEMBER
    ),
    "member.frequent_duct_tension": Target(
        "limit", _STRESS, "Tension beside the ducts under frequent load", _MEMBER
    ),
    "member.decompression_margin": Target(
        "value", "dimension", "How far beyond the duct 'beside' reaches", _MEMBER
    ),
    "member.precompression": Target("limit", _STRESS, "Least effective force over area", _MEMBER),
    "member.tendon_stress": Target("limit", "stress", "Highest tendon stress in service", _TENDON),
    "member.cover": Target("limit", "dimension", "Least cover to a duct", _COVER),
    "member.span_over_deflection": Target("limit", "count", "Span over live-load deflection", _MEMBER),
    "wall.required_compression": Target("value", _STRESS, "Residual compression, if it is left out", _WALL),
    "wall.residual_compression": Target("limit", _STRESS, "Least hoop compression when full", _WALL),
    "wall.initial_compression": Target("limit", _STRESS, "Hoop compression when empty, at transfer", _WALL),
    "wall.final_compression": Target("limit", _STRESS, "Hoop compression when empty, after losses", _WALL),
    "end_span.low_point_height": Target("limit", "dimension", "Height of the low point", _END_SPAN),
    "end_span.precompression": Target("limit", _STRESS, "Force over area", _END_SPAN),
    "bed.strand_stress": Target("limit", "stress", "Highest strand stress, with all corrections", _STEEL),
    "bed.initial_force": Target("limit", "percent", "Initial force over design force", _STEEL),
    "bed.tolerance": Target("tolerance", "elongation", "Gauge force and elongation against target", _STEEL),
    "bed.force_agreement": Target(
        "limit", "percent", "Difference between the deviations of force and elongation", _STEEL
    ),
    "bed.temperature_threshold": Target(
        "value", "temperature_change", "Least difference that is corrected", {}
    ),
    "bed.temperature_allowance": Target("value", "percent", "Share of the force that is added", _WARMING),
    "bed.total_force": Target("limit", "force", "Force of all strands", _BED),
    "bed.hold_down_load": Target("limit", "force", "Load of all strands on a hold-down", _BED),
    "bed.hold_down_strand_load": Target("limit", "force", "Load of one strand on a hold-down", _BED),
    "bed.hold_up_load": Target("limit", "force", "Load of all strands on a hold-up", _BED),
}
