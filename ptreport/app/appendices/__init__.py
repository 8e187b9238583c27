"""PDF files that a project appends to its package, such as certificates and drawings."""
