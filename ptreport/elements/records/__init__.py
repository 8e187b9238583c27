"""What was measured on site, held against the theory."""
