"""Read a project: YAML with positions, validated by the schema, built into a frozen model."""
