"""Design-code rules as YAML, and the small engine that applies them."""
