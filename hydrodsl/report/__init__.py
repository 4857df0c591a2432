"""One solved problem, shown to people and to programs."""
