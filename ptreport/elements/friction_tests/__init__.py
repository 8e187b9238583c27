"""Friction tests with a load cell at each end."""
