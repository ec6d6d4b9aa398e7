"""Writes random expressions and statements. An expression has exactly the type that was asked."""

import itertools
from collections.abc import Callable, Sequence
from contextlib import suppress
from random import Random
from typing import TypeVar

from .grammar import Production, choose_productions
from .holes import Filler, NoFitError
from .java_types import VOID, Type, array_of
from .members import Members
from .model import Class, Design
from .scope import Scope, Variable

T = TypeVar("T")
_EXPRESSION_DEPTH = 2


class Writer:
    def __init__(self, random: Random, design: Design, banned: set[str]) -> None:
        self.random = random
        self.design = design
        self.banned = banned
        self.productions = choose_productions(random, design.palette, banned)
        self.members = Members(self)
        self.numbers = itertools.count()
        self.types = {cls: design.types_for(cls) for cls in design.classes}
        self.leak_rate = 0 if "leaks" in banned else random.choice([0.05, 0.3])

    def new_name(self, stem: str) -> str:
        return f"{stem}{next(self.numbers)}"

    def pick(self, choices: Sequence[T]) -> T:
        if not choices:
            raise NoFitError
        return self.random.choice(choices)

    def types_for(self, scope: Scope) -> list[Type]:
        return self.types[scope.owner]

    def variable(self, type_: Type, scope: Scope, *, to_write: bool = False) -> Variable:
        """A local or a field, which can be named again without any effect."""
        found = [variable for variable in scope.variables if variable.type == type_] * 2
        if not scope.is_initializer:
            found += self.members.field_variables(type_, scope)
        return self.pick([variable for variable in found if not (to_write and variable.is_final)])

    def place(self, type_: Type, scope: Scope, depth: int) -> str:
        """The left side of an assignment."""
        return self._one_of(
            (5, lambda: self.variable(type_, scope, to_write=True).text),
            (1, lambda: self.members.field(type_, scope, depth, to_write=True)),
            (
                2,
                lambda: f"{self.variable(array_of(type_), scope).text}[{self.random.randrange(3)}]",
            ),
        )

    def fetch(self, type_: Type, scope: Scope, depth: int) -> str:
        """An expression that may be cast or unboxed: a marker would defer the failure of that."""
        return self._one_of(
            (6, lambda: self.variable(type_, scope).text),
            (1, lambda: self.members.field(type_, scope, depth)),
            (2, lambda: self._call(type_, scope, depth)),
        )

    def expression(self, type_: Type, scope: Scope, depth: int = _EXPRESSION_DEPTH) -> str:
        choices: list[tuple[float, Callable[[], str]]] = [
            (6, lambda: self.variable(type_, scope).text),
            (1.5, lambda: self._leaf(type_, scope, depth)),
        ]
        if type_.has("class") and not scope.is_initializer:
            choices.append((4, lambda: self._relative(type_, scope)))
        if depth > 0 and not scope.is_initializer:
            choices += [
                (8, lambda: f"({self._template(type_, scope, depth, None)})"),
                (2, lambda: self._call(type_, scope, depth)),
                (1, lambda: self.members.field(type_, scope, depth)),
            ]
        return self._one_of(*choices)

    def block(self, scope: Scope, depth: int, count: int, *, ends_method: bool = False) -> str:
        lines = []
        first = len(scope.variables)
        for _ in range(count):
            if self.random.random() < 0.25:
                text, scope = self._declaration(scope)
            else:
                text = self._statement(scope, depth)
                if self.random.random() < (0.6 if ends_method else 0.1):
                    text = self.guarded(text)
            lines.append(text)
        shown = [v for v in scope.variables[first:] if self.random.random() < 0.6]
        lines += [self.show(variable.text, variable.type, scope) for variable in shown]
        if ends_method and scope.result and scope.result != VOID:
            lines.append(f"return {self.expression(scope.result, scope)};")
        return "\n".join(lines)

    def guarded(self, code: str) -> str:
        name = self.new_name("e")
        handler = f"catch (RuntimeException {name}) {{\nTrace.caught(LINE, {name});\n}}"
        return f"try {{\n{code}\n}} {handler}"

    def declare(self, type_: Type, value: str, scope: Scope) -> tuple[str, Scope]:
        variable = Variable(self.new_name("v"), type_, self.random.random() < 0.35)
        text = f"{type_.name} {variable.text} = {value};"
        if any(type_.has(tag) for tag in ("array", "collection", "map")):
            alone = Scope(scope.owner, scope.rank, may_construct=scope.may_construct)
            with suppress(NoFitError):
                filling = self._template(VOID, alone.declare(variable), 1, "fills", type_)
                text += f"\n{self.guarded(filling)}"
        return text, scope.declare(variable)

    def show(self, text: str, type_: Type, scope: Scope) -> str:
        """Mostly takes a holder apart in the program, since handing it out ends its proxies."""
        if type_.has("value") or self.random.random() < self.leak_rate:
            return f"Trace.show(LINE, {text});"
        name = self.new_name("s")
        if type_.element and (type_.has("iterable") or type_.has("map")):
            elements = f"{text}.values()" if type_.has("map") else text
            inner = self.show(name, type_.element, scope)
            loop = f"for ({type_.element.name} {name} : {elements}) {{\n{inner}\n}}"
            return f"if ({text} != null) {loop}"
        if type_.has("class"):
            return f"if ({text} != null) {text}.show();"
        if type_.element and (type_.has("supplier") or type_.has("cell")):
            inner = self.show(name, type_.element, scope)
            return self.guarded(f"{type_.element.name} {name} = {text}.get();\n{inner}")
        return (
            f"Trace.show(LINE, {text} instanceof Comparable ? {text} : (Object) ({text} == null));"
        )

    def jump(self, kind: str, scope: Scope, depth: int) -> str:
        if kind == "jump":
            return f"{self.random.choice(['break', 'continue'])} {self.pick(scope.loops)};"
        if scope.result is None:
            raise NoFitError
        value = "" if scope.result == VOID else self.expression(scope.result, scope, depth)
        return f"return {value};"

    def _one_of(self, *choices: tuple[float, Callable[[], T]]) -> T:
        """Tries the choices in a weighted random order, until one fits."""
        for _, choice in sorted(choices, key=lambda each: self.random.expovariate(each[0])):
            with suppress(NoFitError):
                return choice()
        raise NoFitError

    def _call(self, type_: Type, scope: Scope, depth: int) -> str:
        if depth < 0:
            raise NoFitError
        return self.members.call(self.members.choose_method(type_, scope), scope, depth)

    def _relative(self, type_: Type, scope: Scope) -> str:
        """`this` or a local, whose class is at or below the type."""
        known: list[tuple[str, Class | None]] = [(scope.this, scope.owner)] * scope.has_this
        known += [(local.text, self.design.class_of(local.type)) for local in scope.variables]
        wanted = self.design.class_of(type_)
        return f"(({type_.name}) {self.pick([t for t, c in known if c and wanted in c.ancestry])})"

    def _leaf(self, type_: Type, scope: Scope, depth: int) -> str:
        if type_.has("class"):
            return self.members.construct(type_, scope, depth)
        return f"({self._template(type_, scope, min(depth, 1), 'leaf')})"

    def _template(
        self, result: Type, scope: Scope, depth: int, flag: str | None, subject: Type | None = None
    ) -> str:
        def applies(production: Production) -> bool:
            flags = production.section.flags
            return (
                (flag in flags if flag else depth > 0 or "nests" not in flags)
                and subject in (None, production.subject)
                and self.design.can_name(scope.owner, production.subject)
            )

        fitting = [each for each in self.productions.get(result, []) if applies(each)]
        weights = [each.weight for each in fitting]
        for production in self.random.choices(fitting, weights, k=6) if fitting else []:
            template = self.random.choice(production.section.templates)
            inner = depth if result != VOID or "nests" in production.section.flags else 2
            with suppress(NoFitError):
                return Filler(self, production.subject, scope, inner).fill(template)
        raise NoFitError

    def _declaration(self, scope: Scope) -> tuple[str, Scope]:
        type_ = self.random.choice(self.types_for(scope))
        return self.declare(type_, self.expression(type_, scope), scope)

    def _statement(self, scope: Scope, depth: int) -> str:
        choices: list[tuple[float, Callable[[], str]]] = [
            (10, lambda: self._template(VOID, scope, depth, None)),
            (2.5, lambda: self._call_statement(scope)),
            (1, lambda: self._show_something(scope)),
        ]
        if "reflects" not in self.banned:
            choices.append((0.5, lambda: self.members.reflection(scope, 1)))
        return self._one_of(*choices)

    def _call_statement(self, scope: Scope) -> str:
        call, result = self.members.call_statement(scope, _EXPRESSION_DEPTH)
        if result == VOID:
            return f"{call};"
        with suppress(NoFitError):
            return f"{self.place(result, scope, 1)} = {call};"
        name = self.new_name("r")
        return f"{{\n{result.name} {name} = {call};\n{self.show(name, result, scope)}\n}}"

    def _show_something(self, scope: Scope) -> str:
        type_ = self.random.choice(self.types_for(scope))
        name = self.new_name("x")
        value = self.expression(type_, scope)
        return f"{{\n{type_.name} {name} = {value};\n{self.show(name, type_, scope)}\n}}"
