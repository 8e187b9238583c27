"""The numbers that a crew works to in one revision, as its schedule, cards and placing tables round them."""
