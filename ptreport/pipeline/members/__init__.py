"""The member stage: frame, loads, prestress, stresses and checks."""
