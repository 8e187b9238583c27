"""The record stage: what was measured, against what was calculated."""
