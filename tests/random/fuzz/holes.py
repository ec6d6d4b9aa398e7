"""Fills the holes of one template."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from .grammar import role
from .java_types import Type
from .scope import Scope, Variable

if TYPE_CHECKING:
    from .writer import Writer

_HOLE = re.compile(r"(\$\$|[$^@&#~%])(mark |slow |[A-Za-z]+)(?:\[\[(.*?)\]\])?")
_MARKERS = [
    *["Lazy.invoke("] * 6,
    *["Async.invoke("] * 2,
    "Async.invoke(Outside.POOL, ",
    "Async.invoke(Outside.DIRECT, ",
]
_SLOW_MARKERS = ["Lazy.invoke(", "Async.invoke(", "Async.invoke(Threads.LATE, "]


class NoFitError(Exception):
    """The scope lacks something that a template needs."""


class Filler:
    def __init__(self, writer: "Writer", subject: Type, scope: Scope, depth: int) -> None:
        self.writer = writer
        self.random = writer.random
        self.subject = subject
        self.scope = scope
        self.depth = depth
        self.other = self.random.choice(writer.types_for(scope))
        self.chosen: dict[str, str] = {}

    def fill(self, template: str) -> str:
        return _HOLE.sub(self._hole, template)

    def _hole(self, hole: re.Match[str]) -> str:
        sign, name, bindings = hole.groups()
        if sign == "#":
            return self._text(name)
        if sign == "~":
            return self._name(name)
        if sign == "@":
            if hole[0] not in self.chosen:
                self.chosen[hole[0]] = self.writer.variable(self._type(name), self.scope).text
            return self.chosen[hole[0]]
        if sign == "&":
            return self.writer.place(self._type(name), self.scope, self.depth - 1)
        if sign == "%":
            return self._code(name, bindings)
        if sign == "$$":
            return self.writer.fetch(self._type(name), self.scope, self.depth - 1)
        scope = self._bind(self.scope.closure() if sign == "^" else self.scope, bindings)
        return self.writer.expression(self._type(name), scope, self.depth - 1)

    def _type(self, name: str) -> Type:
        return self.other if name == "A" else role(name, self.subject)

    def _name(self, name: str) -> str:
        if name not in self.chosen:
            self.chosen[name] = self.writer.new_name(name)
        return self.chosen[name]

    def _bind(self, scope: Scope, bindings: str | None) -> Scope:
        pairs = (binding.split(":") for binding in (bindings or "").split())
        return scope.declare(*(Variable(self._name(n), self._type(t), True) for n, t in pairs))

    def _text(self, name: str) -> str:
        match name:
            case "mark ":
                return self.random.choice(_MARKERS)
            case "slow ":
                return self.random.choice(_SLOW_MARKERS)
            case "n":
                return str(self.random.randint(0, 12))
            case "i":
                return str(self.random.randint(0, 2))
            case "raw":
                return self.subject.raw
            case "id":
                return self.subject.identifier
            case "key":
                return self._type("K").identifier
            case "sized":
                return self.subject.raw.replace("[]", "[3]", self.random.randint(1, 2))
        return self._type(name).name

    def _code(self, name: str, bindings: str | None) -> str:
        scope, random = self.scope, self.random
        if name in ("return", "jump"):
            return self.writer.jump(name, scope, self.depth - 1)
        if name == "show":
            (variable,) = self._bind(replace(scope, variables=()), bindings).variables
            return self.writer.show(variable.text, variable.type, scope)
        if name == "closure":
            scope = scope.closure()
        if name == "loop":
            scope = replace(scope, loops=(*scope.loops, self._name("label")))
        body = self.writer.block(self._bind(scope, bindings), self.depth - 1, random.randint(1, 2))
        return f"Trace.tick();\n{body}" if name in ("loop", "closure") else body
