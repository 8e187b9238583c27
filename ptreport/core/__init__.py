"""Units, formulas, errors, words and citations: what every other package builds on."""
