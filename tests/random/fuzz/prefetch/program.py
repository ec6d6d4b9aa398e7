"""A seed's program: scenarios, each tried with calls that run at once and calls on threads."""

from pathlib import Path
from random import Random

from ..overlap.grammar import read_grammar
from ..overlap.program import choose_ids, choose_options, write_sources
from ..overlap.scenario import write_scenario
from ..program import Program

_SCENARIOS = 5
# For Java 8, strings are joined by a StringBuilder, and private members have accessors.
_TOOLCHAINS = [(0, False), (1, False), (-1, False), (0, True)]
_HIDDEN_LIBRARY_RATE = 0.1


def toolchain(seed: int) -> tuple[int, bool]:
    return _TOOLCHAINS[seed % len(_TOOLCHAINS)]


def generate(seed: int) -> Program:
    random = Random(f"prefetch {seed}")
    grammar = read_grammar(Path(__file__).parent / "templates")
    context = ["java8"] if toolchain(seed)[1] else []
    classes, trials = [], []
    for name in (f"Scenario{number}" for number in range(_SCENARIOS)):
        scenario = write_scenario(random, grammar, name, *context)
        classes.append(scenario.source)
        for ids in choose_ids(random):
            arguments = ", ".join([f'"{name} ".concat(workers.name())', *map(str, ids)])
            trials += [f"{scenario.receiver}.test(Trial.begin({arguments}));", "Tally.print();"]

    root = f"f{seed}"
    statements = [
        "Tally.begin();",
        "for (Workers workers : new Workers[] {Workers.EAGER, Workers.THREADS}) {",
        "Async.setDefaultExecutor(workers);",
        *trials,
        "}",
    ]
    return Program(
        seed,
        root,
        toolchain(seed),
        write_sources(random, grammar, root, statements, classes),
        choose_options(random, root),
        hides_plugin=False,
        hides_libraries=random.random() < _HIDDEN_LIBRARY_RATE,
    )
