"""The schemas, reference pages and message catalogue, which `make generate` writes from the code."""
