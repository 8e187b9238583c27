"""The designs that another element lists in its own tables."""

from ptreport.pipeline.graph import Gathered

# They have no row in the tendons' summary, and a chapter only where they govern a check.
LISTED_ELSEWHERE: Gathered[str] = Gathered("listed_elsewhere")
