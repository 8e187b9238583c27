"""The package: tables, charts, drawings, HTML and PDF."""
