"""YAML and tables with positions, held against a typed model. It knows no element."""
