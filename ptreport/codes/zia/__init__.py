"""Zia, Preston, Scott and Workman, Estimating Prestress Losses, 1979."""
