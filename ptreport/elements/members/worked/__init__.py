"""A member's working, as plain data. Only the presentation imports it."""
