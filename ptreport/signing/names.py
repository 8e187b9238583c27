"""Names that signing and verifying share, free of slow imports."""

ROLES = ("prepared", "checked", "approved")
"""Each role is also the name of its signature field."""

SEAL_FIELD = "seal"
SEAL_NAME = "ptreport integrity seal (not an engineer's signature)"
