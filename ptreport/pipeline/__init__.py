"""The stage graph: each stage names what it needs and what it gives."""
