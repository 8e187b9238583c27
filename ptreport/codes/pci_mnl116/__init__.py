"""PCI MNL-116, Manual for Quality Control."""
