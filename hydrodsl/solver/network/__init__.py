"""Large networks. Like things share one small model, made from the same laws as any other, and run as arrays."""
