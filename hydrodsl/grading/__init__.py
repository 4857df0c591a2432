"""Variants of a problem, and the marking of a class. `assignment.py` is the way in."""
