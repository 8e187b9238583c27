"""Pretensioning beds, after PCI MNL-116, Appendix F."""
