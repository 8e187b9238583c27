"""Beams and slab strips."""
