"""What rules can say about a member, and the names that their formulas may use."""

from collections.abc import Mapping
from typing import Literal

from ptreport.core.words import Message
from ptreport.elements.members.prestress import StateName
from ptreport.elements.tendons.targets import TENDON
from ptreport.materials.targets import CONCRETE, LIGHTWEIGHT
from ptreport.rules.targets import CombinationTarget, Target, Variable

# What a load combination puts a factor on. Self weight is dead load.
Action = Literal["primary", "secondary", "dead", "live"]
Loading = CombinationTarget[StateName]

_ACTING: Mapping[StateName, tuple[Action, ...]] = {
    "transfer": ("primary", "secondary", "dead"),
    "service": ("primary", "secondary", "dead", "live"),
}
_CONDITIONS = {
    "bonded": Variable("count", Message("true if all tendons are grouted")),
    "any_bonded": Variable("count", Message("true if any tendon is grouted")),
    "two_way": Variable("count", Message("true for a two-way slab")),
    "class_t": Variable("count", Message("true for ACI class T")),
    "mild": Variable("count", Message("true in mild exposure")),
    "severe": Variable("count", Message("true in severe exposure")),
}
_MEMBER = {
    **CONCRETE,
    **LIGHTWEIGHT,
    **_CONDITIONS,
    "simple_end": Variable(
        "count", Message("true at transfer within one depth of the ends of a simple span")
    ),
    "sigma_min": Variable("concrete_stress", Message("the member's minimum precompression")),
    "stated_minimum": Variable("count", Message("true if the member gives a minimum precompression")),
}
_SUSTAINED = {"psi_2": Variable("ratio", Message("the live load's sustained share"))}
_SHARES = {"psi_1": Variable("ratio", Message("the live load's frequent share")), **_SUSTAINED}
_COVER = {"c_min": Variable("dimension", Message("the member's cover, or else zero"))}


def _loading(name: str, state: StateName, about: str, **for_live: Variable) -> Loading:
    """Each is tied to one state: a limit in service would mean nothing on the stresses at transfer."""
    of_action = {"live": _SHARES | for_live}
    return CombinationTarget(
        name, about, states={state: _ACTING[state]}, conditions=_CONDITIONS, of_action=of_action
    )


MEMBER_TRANSFER_COMBINATION = _loading(
    "member.transfer_combination", "transfer", "Loads for stresses at transfer"
)
MEMBER_SUSTAINED_COMBINATION = _loading(
    "member.sustained_combination", "service", "Sustained or quasi-permanent loads"
)
MEMBER_FREQUENT_COMBINATION = _loading("member.frequent_combination", "service", "Frequent loads")
MEMBER_SERVICE_COMBINATION = _loading("member.service_combination", "service", "All service loads")
MEMBER_TENSION_COMBINATION = _loading(
    "member.tension_combination",
    "service",
    "Loads for tension in service, where they are not those of the service combination",
    gamma_LL=Variable("ratio", Message("the factor on live load for tension, or else 1")),
)
COMBINATIONS = (
    MEMBER_TRANSFER_COMBINATION,
    MEMBER_SUSTAINED_COMBINATION,
    MEMBER_FREQUENT_COMBINATION,
    MEMBER_SERVICE_COMBINATION,
    MEMBER_TENSION_COMBINATION,
)

MEMBER_SUSTAINED_SHARE = Target(
    "member.sustained_share", "value", "ratio", "Share of live load that is sustained, if left out", {}
)
MEMBER_FREQUENT_SHARE = Target(
    "member.frequent_share", "value", "ratio", "Share of live load that is frequent, if left out", _SUSTAINED
)
MEMBER_SHORTENING_SELF_WEIGHT = Target(
    "member.shortening_self_weight",
    "value",
    "ratio",
    "Share of self weight in the average elastic shortening",
    {},
)
MEMBER_TRANSFER_COMPRESSION = Target(
    "member.transfer_compression", "limit", "concrete_stress", "Compression at transfer", _MEMBER
)
MEMBER_TRANSFER_TENSION = Target(
    "member.transfer_tension", "limit", "concrete_stress", "Tension at transfer", _MEMBER
)
MEMBER_SUSTAINED_COMPRESSION = Target(
    "member.sustained_compression", "limit", "concrete_stress", "Compression under sustained load", _MEMBER
)
MEMBER_SERVICE_COMPRESSION = Target(
    "member.service_compression", "limit", "concrete_stress", "Compression under all service load", _MEMBER
)
MEMBER_SERVICE_TENSION = Target(
    "member.service_tension", "limit", "concrete_stress", "Tension under all service load", _MEMBER
)
MEMBER_TENSION_LIVE_FACTOR = Target(
    "member.tension_live_factor", "value", "ratio", "Factor on live load for tension in service", _MEMBER
)
MEMBER_SUSTAINED_TENSION = Target(
    "member.sustained_tension", "limit", "concrete_stress", "Tension under sustained load", _MEMBER
)
MEMBER_SUSTAINED_ZONE_TENSION = Target(
    "member.sustained_zone_tension",
    "limit",
    "concrete_stress",
    "The same, in the precompressed tension zone only",
    _MEMBER,
)
MEMBER_SUSTAINED_DUCT_TENSION = Target(
    "member.sustained_duct_tension",
    "limit",
    "concrete_stress",
    "Tension beside the ducts under sustained load",
    _MEMBER,
)
MEMBER_FREQUENT_DUCT_TENSION = Target(
    "member.frequent_duct_tension",
    "limit",
    "concrete_stress",
    "Tension beside the ducts under frequent load",
    _MEMBER,
)
MEMBER_DECOMPRESSION_MARGIN = Target(
    "member.decompression_margin", "value", "dimension", "How far beyond the duct 'beside' reaches", _MEMBER
)
MEMBER_PRECOMPRESSION = Target(
    "member.precompression", "limit", "concrete_stress", "Least effective force over area", _MEMBER
)
MEMBER_TENDON_STRESS = Target(
    "member.tendon_stress", "limit", "stress", "Highest tendon stress in service", TENDON
)
MEMBER_COVER = Target("member.cover", "limit", "dimension", "Least cover to a duct", _COVER)
MEMBER_SPAN_OVER_DEFLECTION = Target(
    "member.span_over_deflection", "limit", "count", "Span over live-load deflection", _MEMBER
)

LIMITS_AND_VALUES = (
    MEMBER_SUSTAINED_SHARE,
    MEMBER_FREQUENT_SHARE,
    MEMBER_SHORTENING_SELF_WEIGHT,
    MEMBER_TRANSFER_COMPRESSION,
    MEMBER_TRANSFER_TENSION,
    MEMBER_SUSTAINED_COMPRESSION,
    MEMBER_SERVICE_COMPRESSION,
    MEMBER_SERVICE_TENSION,
    MEMBER_TENSION_LIVE_FACTOR,
    MEMBER_SUSTAINED_TENSION,
    MEMBER_SUSTAINED_ZONE_TENSION,
    MEMBER_SUSTAINED_DUCT_TENSION,
    MEMBER_FREQUENT_DUCT_TENSION,
    MEMBER_DECOMPRESSION_MARGIN,
    MEMBER_PRECOMPRESSION,
    MEMBER_TENDON_STRESS,
    MEMBER_COVER,
    MEMBER_SPAN_OVER_DEFLECTION,
)
TARGETS = (*COMBINATIONS, *LIMITS_AND_VALUES)
