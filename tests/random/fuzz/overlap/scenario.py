"""A scenario: a class with one loop or pipeline, the variables that it uses, and their readers."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from random import Random

from .expansion import Expansion
from .grammar import Grammar

_DECLARATION = re.compile(r"(scalar )?(.+?) = (.+)")
_CLASS = """final class {name} {{
{fields}
STATIC void test(List<Integer> ids) {{
{before}
try {{
run(ids{arguments});
}} catch (RuntimeException e) {{
Trial.caught(LINE, e);
}}
{after}
Trial.end();
}}
{access}STATIC void run(List<Integer> ids{parameters}) {{
{locals}
{code}
SEEN
}}
{members}
}}
"""


class Home(Enum):
    LOCAL = auto()
    PARAMETER = auto()
    FIELD = auto()


@dataclass(frozen=True)
class Variable:
    name: str
    type: str
    value: str
    home: Home
    is_for_helpers: bool


@dataclass(frozen=True)
class Scenario:
    source: str
    receiver: str
    """What its method `test` is called on."""
    is_prompt: bool
    """Whether each future is claimed before the program does anything else that shows."""


def write_scenario(random: Random, grammar: Grammar, name: str, *context: str) -> Scenario:
    expansion = Expansion(random, grammar)
    code = expansion.expand("Scenario", frozenset({"void", *context}))
    variables = _declare(expansion)
    locals_, parameters, fields = ([v for v in variables if v.home is home] for home in Home)
    outer = [each for each in variables if each.home is not Home.LOCAL]
    passed = [each for each in variables if each.is_for_helpers]
    source = _CLASS.format(
        name=name,
        fields="\n".join(f"private STATIC {each.type} {each.name};" for each in fields),
        before="\n".join(map(_initialization, outer)),
        arguments=_arguments(parameters),
        after=_readers(outer),
        access=random.choice(["private ", "public "]),
        parameters=_parameters(parameters),
        locals="\n".join(map(_initialization, locals_)),
        code=code,
        members="\n".join(expansion.members),
    )
    is_static = random.random() < 0.4 or "static" in expansion.flags
    words = {
        "STATIC ": "static " if is_static else "",
        "THIS": name if is_static else "this",
        " PARAMETERS": _parameters(passed),
        " ARGUMENTS": _arguments(passed),
        "SEEN": _readers(locals_),
    }
    for word, text in words.items():
        source = source.replace(word, text)
    return Scenario(source, name if is_static else f"new {name}()", "late" not in expansion.flags)


def _declare(expansion: Expansion) -> list[Variable]:
    """An alias follows its object in the templates, so going backwards meets the alias first."""
    variables: list[Variable] = []
    for section in reversed(expansion.grammar):
        name = section[1:]
        if not section.startswith("@") or name not in expansion.uses:
            continue
        contexts = expansion.uses[name]
        before = set(re.findall(r"\w+", " ".join(_outer_values(variables))))
        declaration = _DECLARATION.fullmatch(expansion.expand(section))
        assert declaration, section
        is_scalar, type_, value = declaration.groups()
        homes = [Home.LOCAL] * 4 + [Home.FIELD] + ([] if is_scalar else [Home.PARAMETER])
        if "apart" in contexts and (is_scalar or "fields" in expansion.flags):
            homes = [Home.FIELD]
        elif name in before:
            homes = [Home.PARAMETER, Home.FIELD]
        home = expansion.random.choice(homes)
        is_for_helpers = "apart" in contexts and home is not Home.FIELD
        variables.insert(0, Variable(name, type_, value, home, is_for_helpers))
    return variables


def _outer_values(variables: list[Variable]) -> list[str]:
    return [each.value for each in variables if each.home is not Home.LOCAL]


def _initialization(variable: Variable) -> str:
    type_ = "" if variable.home is Home.FIELD else variable.type
    return f"{type_} {variable.name} = {variable.value};"


def _parameters(variables: list[Variable]) -> str:
    return "".join(f", {each.type} {each.name}" for each in variables)


def _arguments(variables: list[Variable]) -> str:
    return "".join(f", {each.name}" for each in variables)


def _readers(variables: list[Variable]) -> str:
    """One may hold a future that has failed, which must not hide the others."""
    handler = "catch (Failure late) { Trial.caught(LINE, late); }"
    return "\n".join(f"try {{ Trace.show(LINE, {each.name}); }} {handler}" for each in variables)
