"""The jars to rewrite."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import HarnessError, fetch

# The standard subjects, each with the libraries that its classes need in order to link.
STANDARD: dict[str, list[str]] = {"guava": ["failureaccess"], "ecj": []}


@dataclass(frozen=True)
class Subject:
    name: str
    jar: Path
    libraries: list[Path]


def find_subject(word: str, libraries: Sequence[str] = ()) -> Subject:
    """The word and each library are a path, a Maven coordinate or a name that fetch knows."""
    jar = _locate(word)
    needed = [_locate(library) for library in (*STANDARD.get(word, []), *libraries)]
    return Subject(word if word in STANDARD else jar.stem, jar, needed)


def _locate(word: str) -> Path:
    if Path(word).is_file():
        return Path(word).resolve()
    if os.sep in word or word.endswith(".jar"):
        raise HarnessError(f"no such jar: {word}")
    return fetch(word)[0]
