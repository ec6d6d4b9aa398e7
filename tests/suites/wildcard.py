"""Patterns in which * stands for any text. Not fnmatch: test names are full of brackets."""

import re


def to_regex(pattern: str) -> str:
    """Means the same to Python and to Java."""
    return ".*".join(map(re.escape, pattern.split("*")))


def matches(name: str, pattern: str) -> bool:
    return re.fullmatch(to_regex(pattern), name) is not None
