"""The site: stressing sheets out, measured records in."""
