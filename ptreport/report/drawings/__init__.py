"""Dimensioned drawings."""
