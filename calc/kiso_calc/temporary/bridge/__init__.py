"""Temporary bridges and road decking."""
