"""Git, and comparing one revision with another."""
