"""A folder for each edition of a code, with its rule pack and its equations."""
