"""First a plan (what follows from what, and in which order), then the numbers."""
