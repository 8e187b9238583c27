"""Floors of unbonded tendons: the supplier's submittal."""
