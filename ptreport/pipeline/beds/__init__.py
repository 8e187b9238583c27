"""The bed stage: tensioning data for each strand group, hardware loads, and checks."""
