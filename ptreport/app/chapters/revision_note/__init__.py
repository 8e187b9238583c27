"""The tables of the chapter on changes: inputs, the crew's numbers, verdicts and other results."""
