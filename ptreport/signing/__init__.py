"""Signature fields, the integrity seal, people's signatures and their verification."""
