"""Piles and pile groups."""
