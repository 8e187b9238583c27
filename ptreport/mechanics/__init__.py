"""Pure functions and frozen results in SI: no files, no design code, no formatting."""
