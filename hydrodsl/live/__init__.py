"""The local page of `hydrodsl serve`. Its routes are for its own script, and are no public interface."""
