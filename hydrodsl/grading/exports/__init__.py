"""A problem in the formats of course platforms."""
