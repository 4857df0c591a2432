"""The expression tree, and what can be done with one: evaluate, differentiate, rearrange, check, print."""
