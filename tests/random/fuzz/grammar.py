"""Reads the templates from which code is made. templates/README.md describes them."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random

from .java_types import NAMED, Type, list_and_map_of

_HEADING = re.compile(r"^== (\S+) -> (\S+) \*(\d+)(.*)$", re.MULTILINE)


@dataclass(frozen=True)
class Section:
    tag: str
    result: str
    weight: int
    flags: frozenset[str]
    templates: tuple[str, ...]


@dataclass(frozen=True)
class Production:
    """A section, applied to one type."""

    section: Section
    subject: Type
    weight: float


def role(name: str, subject: Type) -> Type:
    """The type that a template means by a name."""
    roles = {"S": subject, "B": subject.boxed, "E": subject.element, "K": subject.key}
    if name in ("L", "M") and subject.element:
        roles["L"], roles["M"] = list_and_map_of(subject.element)
    return roles.get(name) or NAMED[name]


@cache
def sections() -> list[Section]:
    found = []
    for file in sorted((Path(__file__).parent / "templates").glob("*.txt")):
        _, *parts = _HEADING.split(re.sub(r"(?m)^//.*\n", "", file.read_text(encoding="utf-8")))
        for start in range(0, len(parts), 5):
            tag, result, weight, flags, text = parts[start : start + 5]
            templates = tuple(re.split(r"\n+(?=\S)", text.strip()))
            found.append(Section(tag, result, int(weight), frozenset(flags.split()), templates))
    return found


def choose_productions(
    random: Random, palette: list[Type], banned: set[str]
) -> dict[Type, list[Production]]:
    """By result type. Each program has its own weights, and does without some sections."""
    needed = [part for type_ in (*palette, *NAMED.values()) for part in type_.parts]
    by_result: dict[Type, list[Production]] = {}
    omitted = random.choice([0.2, 0.4, 0.6])
    for section in sections():
        if section.flags & banned or ("leaf" not in section.flags and random.random() < omitted):
            continue
        weight = section.weight * random.choice([1, 1, 3])
        pool = needed if section.result == "S" or section.tag in NAMED else palette
        subjects = [type_ for type_ in dict.fromkeys(pool) if type_.tags and type_.has(section.tag)]
        results = [role(section.result, subject) for subject in subjects]
        for subject, result in zip(subjects, results, strict=True):
            share = weight / results.count(result)
            by_result.setdefault(result, []).append(Production(section, subject, share))
    return by_result
