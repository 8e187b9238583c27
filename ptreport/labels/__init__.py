"""Inputs, results and choices in words. Only a package loads them: the terminal speaks in key paths."""
