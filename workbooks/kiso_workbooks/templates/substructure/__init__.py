"""Abutments, piers, their footings and their concrete."""
