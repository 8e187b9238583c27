"""What the commands do with a whole project: load, calculate, build, compare and recompute."""
