"""Frames of a bridge: one jacking force, shared among the webs."""
