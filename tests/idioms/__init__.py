"""Everyday Java with markers where a newcomer would put them. See docs/testing.md."""
