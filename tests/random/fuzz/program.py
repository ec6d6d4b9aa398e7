"""A seed's program, and how it is compiled and rewritten."""

from dataclasses import dataclass
from random import Random

from .blocking import blocking_sources
from .classes import class_source
from .design import choose_design
from .library import library_sources
from .writer import Writer

# The compiler, as an index into harness.all_compilers, and whether it compiles for Java 8.
_TOOLCHAINS = [(0, False), (1, False), (-1, False), (0, True), (-1, True)]
_IMPORTS = ["java.util", "java.util.function", "java.util.stream", "java.util.concurrent.locks"]
_IMPORTS += ["dev.proxyc", "support"]
_FEATURE_RATES = {"leaks": 0.6, "reflects": 0.15, "serializes": 0.2, "concurrent": 0.3}
_FEATURE_RATES |= {"locks": 0.25, "initializes": 0.25, "shares": 0.25, "walks": 0.25}


@dataclass(frozen=True)
class Program:
    seed: int
    package: str
    toolchain: tuple[int, bool]
    sources: dict[str, str]
    """By path. The package `plugin` is compiled with the rest, but is no part of the input."""
    options: list[str]
    hides_plugin: bool
    hides_libraries: bool
    """Whether proxyc goes without a class path, and so misses the plugin and Outside."""


def toolchain(seed: int) -> tuple[int, bool]:
    return _TOOLCHAINS[seed % len(_TOOLCHAINS)]


def generate(seed: int) -> Program:
    random = Random(seed)
    banned = {name for name, rate in _FEATURE_RATES.items() if random.random() >= rate}
    if toolchain(seed)[1]:
        banned.add("modern")
    design = choose_design(random, banned)
    writer = Writer(random, design, banned)
    bodies = library_sources(design, [part for type_ in design.palette for part in type_.parts])
    bodies |= blocking_sources(writer)
    for cls in design.classes:
        if not cls.outer:
            bodies[cls.package, cls.name] = class_source(writer, cls)

    root = f"p{seed}"
    imports = [*_IMPORTS, *sorted({f"{root}.{package}" for package, _ in bodies})]
    heading = " ".join(f"import {name}.*;" for name in imports)
    sources = {
        f"{root}/{package}/{name}.java": lay_out(f"package {root}.{package};\n{heading}\n{body}")
        for (package, name), body in bodies.items()
    }
    options = ["--flow-insensitive"] if random.random() < 0.25 else []
    # A plugin calls static methods and constructors, which --entry promises that nothing does.
    has_entry = random.random() < 0.35
    if has_entry:
        options += ["--entry", f"{root}.a.Main"]
    hides_libraries = random.random() < 0.4
    return Program(seed, root, toolchain(seed), sources, options, not has_entry, hides_libraries)


def lay_out(source: str) -> str:
    """Indents, and puts each line's number in place of LINE."""
    lines, level = [], 0
    for number, line in enumerate(filter(None, map(str.strip, source.splitlines())), start=1):
        lines.append("  " * (level - line.startswith("}")) + line.replace("LINE", str(number)))
        level += line.count("{") - line.count("}")
    return "\n".join(lines) + "\n"
