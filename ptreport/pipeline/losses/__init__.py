"""Losses after seating, for members and walls alike."""
