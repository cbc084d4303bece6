"""Excavations, walls, cofferdams and temporary bridges."""
