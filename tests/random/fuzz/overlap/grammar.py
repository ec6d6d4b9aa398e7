"""Reads the templates of scenarios. templates/README.md describes them."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

_HEADING = re.compile(r"^== (\S+) \*(\d+)(.*)$", re.MULTILINE)
VARIABLE = re.compile(r"@([a-z]\w*)")


@dataclass(frozen=True)
class Template:
    text: str
    weight: float
    flags: frozenset[str]
    variables: frozenset[str]

    def fits(self, context: frozenset[str]) -> bool:
        needed = {flag[1:] for flag in self.flags if flag.startswith("+")}
        banned = {flag[1:] for flag in self.flags if flag.startswith("-")}
        return needed <= context and not banned & context


Grammar = dict[str, list[Template]]


@cache
def read_grammar(folder: Path) -> Grammar:
    """The templates by the name of their sections, in the order of the files."""
    found: Grammar = {}
    for file in sorted(folder.glob("*.txt")):
        _, *parts = _HEADING.split(re.sub(r"(?m)^//.*\n", "", file.read_text(encoding="utf-8")))
        for start in range(0, len(parts), 4):
            name, weight, flags, body = parts[start : start + 4]
            texts = re.split(r"\n+(?=\S)", body.strip())
            for text in texts:
                variables = frozenset(VARIABLE.findall(text))
                share = int(weight) / len(texts)
                template = Template(text, share, frozenset(flags.split()), variables)
                found.setdefault(name, []).append(template)
    return found
