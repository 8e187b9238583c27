"""The chapters that every package has."""
