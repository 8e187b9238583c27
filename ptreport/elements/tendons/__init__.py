"""Post-tensioning tendons: friction, seating, elongation and the stressing schedule."""
