"""Revisions of a project: in git, in issued PDFs, and what differs between two."""
