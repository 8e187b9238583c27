"""The frozen model. Its fields mirror the schema, in SI; `faults` adds what a schema cannot say."""
