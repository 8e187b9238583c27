"""The end span of a slab, balanced after Aalami."""
