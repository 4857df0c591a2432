"""From the bytes of a file to a tree with source spans. Nothing here knows what a name means."""
