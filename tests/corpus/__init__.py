"""Checks on real jars that need no tests of their own."""
