"""Expands templates into the code of one scenario, and notes what that code needs."""

import itertools
import re
from collections import defaultdict
from random import Random

from .grammar import Grammar, Template

_HOLE = re.compile(r"\$(\w+)(?::(\w+))?|@([a-z]\w*)|~(\w+)|#n")
_MEMBERS = re.compile(r"^\s*--$", re.MULTILINE)
# From this depth on, a hole takes a template that is flagged `leaf`, if it has one.
_LEAF_DEPTH = 7
# A twist tests most where it touches what the steps do.
_SHARED_VARIABLE_FACTOR = 6


def _enter(context: frozenset[str], scope: str | None) -> frozenset[str]:
    match scope:
        case None:
            return context
        case "value":
            return context - {"loop", "void"} | {"apart"}
        case "void":
            return context - {"loop"} | {"apart", "void"}
    return context | {scope}


class Expansion:
    def __init__(self, random: Random, grammar: Grammar) -> None:
        self.random = random
        self.grammar = grammar
        self.members: list[str] = []
        self.flags: set[str] = set()
        self.uses: dict[str, set[str]] = defaultdict(set)
        """For each variable, the contexts in which the code names it."""
        self._numbers = itertools.count()

    def expand(self, name: str, context: frozenset[str] = frozenset(), depth: int = 0) -> str:
        template = self._choose(name, context, depth)
        self.flags |= template.flags
        names: dict[str, int] = defaultdict(lambda: next(self._numbers))

        def fill(hole: re.Match[str], context: frozenset[str]) -> str:
            section, scope, variable, fresh = hole.groups()
            if section:
                return self.expand(section, _enter(context, scope), depth + 1)
            if variable:
                self.uses[variable] |= context
                return variable
            return f"{fresh}{names[fresh]}" if fresh else str(self.random.randint(0, 8))

        code, *members = _MEMBERS.split(template.text)
        code = _HOLE.sub(lambda hole: fill(hole, context), code)
        inside = _enter(context - {"held"}, "value")
        for member in members:
            self.members.append(_HOLE.sub(lambda hole: fill(hole, inside), member))
        return code.strip()

    def _choose(self, name: str, context: frozenset[str], depth: int) -> Template:
        fitting = [each for each in self.grammar[name] if each.fits(context)]
        if depth >= _LEAF_DEPTH:
            fitting = [each for each in fitting if "leaf" in each.flags] or fitting
        weights = [
            each.weight * (_SHARED_VARIABLE_FACTOR if each.variables & self.uses.keys() else 1)
            for each in fitting
        ]
        return self.random.choices(fitting, weights)[0]
