"""Steel, ducts, jacks and concrete, which several elements and codes share."""
