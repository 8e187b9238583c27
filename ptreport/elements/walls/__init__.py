"""Cylindrical walls with rings of tendons."""
