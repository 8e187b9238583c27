"""A folder for each kind of thing that a project describes."""
