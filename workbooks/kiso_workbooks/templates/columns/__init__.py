"""Caissons, shinso and pipe sheet pile wells."""
