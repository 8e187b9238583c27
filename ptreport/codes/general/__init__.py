"""The limits that hold under every code, such as a jack's capacity."""
