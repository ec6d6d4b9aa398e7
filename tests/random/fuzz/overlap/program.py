"""A seed's program: scenarios, the classes that they name, and the ids that they are tried on."""

import re
from pathlib import Path
from random import Random

from ..program import Program, lay_out
from .expansion import Expansion
from .grammar import Grammar, read_grammar
from .scenario import write_scenario

_SCENARIOS = 6
# Records and List.of rule out Java 8.
_TOOLCHAINS = [(0, False), (1, False), (-1, False)]
_IMPORTS = ["java.io", "java.util", "java.util.function", "java.util.stream", "java.util.logging"]
_IMPORTS += ["java.util.concurrent.atomic", "java.util.concurrent.locks", "dev.proxyc", "support"]
# See support.Remote.
_FAILING_IDS = [-2, -3, -5, -6, 13, 14, 15]
_NULL_ID = 9
_SIZES = [(5, 8), (2, 5), (0, 4)]


def toolchain(seed: int) -> tuple[int, bool]:
    return _TOOLCHAINS[seed % len(_TOOLCHAINS)]


def generate(seed: int) -> Program:
    random = Random(f"overlap {seed}")
    grammar = read_grammar(Path(__file__).parent / "templates")
    classes, trials = [], ["Async.setDefaultExecutor(Calls.POOL);"]
    for name in (f"Scenario{number}" for number in range(_SCENARIOS)):
        scenario = write_scenario(random, grammar, name)
        classes.append(scenario.source)
        title = f"{name} {'prompt' if scenario.is_prompt else 'late'}"
        for ids in choose_ids(random):
            arguments = ", ".join([f'"{title}"', *map(str, ids)])
            trials.append(f"{scenario.receiver}.test(Trial.begin({arguments}));")

    root = f"s{seed}"
    sources = write_sources(random, grammar, root, trials, classes)
    options = choose_options(random, root)
    return Program(
        seed, root, toolchain(seed), sources, options, hides_plugin=False, hides_libraries=False
    )


def write_sources(
    random: Random, grammar: Grammar, root: str, statements: list[str], classes: list[str]
) -> dict[str, str]:
    """One file, whose `main` has the statements."""
    lines = [
        f"package {root}.a;",
        " ".join(f"import {name}.*;" for name in _IMPORTS),
        "public class Main {",
        "public static void main(String[] args) {",
        *statements,
        "}\n}",
        *classes,
    ]
    source = _add_named_classes(random, grammar, "\n".join(lines))
    return {f"{root}/a/Main.java": lay_out(source)}


def choose_options(random: Random, root: str) -> list[str]:
    options = ["--flow-insensitive"] if random.random() < 0.1 else []
    if random.random() < 0.5:
        options += ["--entry", f"{root}.a.Main"]
    return options


def choose_ids(random: Random) -> list[list[int]]:
    """A list on which no call fails, one on which some do, and one with a null or a duplicate."""
    sound, failing, odd = (random.sample(range(9), random.randint(*n)) for n in _SIZES)
    for id_ in random.sample(_FAILING_IDS[:4], 1) + random.sample(_FAILING_IDS, 1):
        failing.insert(random.randint(1, len(failing)), id_)
    extras = [_NULL_ID, _NULL_ID, *odd[:1], random.choice(_FAILING_IDS)]
    for id_ in random.sample(extras, random.randint(0, 2)):
        odd.insert(random.randint(0, len(odd)), id_)
    return [sound, failing, odd]


def _add_named_classes(random: Random, grammar: Grammar, source: str) -> str:
    """A class follows those that it names in the templates, so one pass backwards finds all."""
    for section in reversed(grammar):
        if section.startswith("+") and re.search(rf"\b{section[1:]}\b", source):
            source += "\n" + Expansion(random, grammar).expand(section)
    return source
