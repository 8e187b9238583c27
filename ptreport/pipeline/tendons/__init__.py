"""The tendon stage: path, forces, what the crew reads, and checks."""
