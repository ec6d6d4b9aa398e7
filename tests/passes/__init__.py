"""The end-to-end tests of each pass."""
