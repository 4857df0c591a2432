"""Names, kinds, defaults and connections become a system of equations."""
