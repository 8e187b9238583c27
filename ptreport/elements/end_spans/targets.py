"""What rules can say about an end span, and the names that their formulas may use."""

from ptreport.core.words import Message
from ptreport.rules.targets import Target, Variable

_END_SPAN = {
    "L": Variable("length", Message("the span")),
    "j_min": Variable("dimension", Message("the minimum height of the strands’ centroid")),
    "two_way": Variable("count", Message("whether the slab is two-way")),
}

END_SPAN_LOW_POINT_HEIGHT = Target(
    "end_span.low_point_height", "limit", "dimension", "Height of the low point", _END_SPAN
)
END_SPAN_PRECOMPRESSION = Target(
    "end_span.precompression", "limit", "concrete_stress", "Force over area", _END_SPAN
)

TARGETS = (END_SPAN_LOW_POINT_HEIGHT, END_SPAN_PRECOMPRESSION)
