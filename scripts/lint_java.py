"""Compiles the Java sources named as arguments with every javac warning as an error."""

import sys
import tempfile
import tomllib
from collections import defaultdict
from pathlib import Path

from harness import HarnessError, default_jdk, fetch, javac, read_entries, run_main, write_jar
from harness.frameworks import GSON, HIBERNATE, JACKSON, SPRING, SPRING_DATA

RUNTIME = Path("runtime-java/src/main/java")
PEERS = Path("bench/peers")
WITH_LOMBOK = Path("tests/idioms")
LIBRARIES = [
    "asm",
    "asm-commons",
    "aspectj-weaver",
    "collections4",
    "context-propagation",
    "ecj",
    "eclipse-common",
    "error-prone",
    "grpc-api",
    "grpc-stub",
    "guava",
    "guava-testlib",
    "jakarta-annotation",
    "javax-annotation",
    "javax-inject",
    "javax-transaction",
    "jdt-core",
    "jmh",
    "jspecify",
    "junit-console",
    "lombok",
    "micrometer-core",
    "mockito",
    "opentelemetry-context",
    "slf4j-api",
    "spring-boot",
    "spring-boot-auto",
    "spring-retry",
    "spring-security-core",
    "spring-test",
    "spring-web",
    *GSON,
    *HIBERNATE,
    *JACKSON,
    *SPRING,
    *SPRING_DATA,
]
# Folders that are compiled with another, whose classes they use.
JOINS: dict[tuple[str, ...], tuple[str, ...]] = {("bench", "finder"): ("samples", "service-finder")}
# These need a build tool's API, and are compiled with the same options wherever they are built.
BUILT_ELSEWHERE = [Path("plugins"), Path("tests/plugins")]
OPTIONS = ["-Xlint:all", "-Werror"]


def programs(sources: list[Path]) -> list[list[Path]]:
    """Those of one folder such as tests/cases or tests/passes/check are compiled together."""
    groups: dict[tuple[str, ...], list[Path]] = defaultdict(list)
    for source in sources:
        parts = source.parent.parts
        folder = parts[:3] if parts[:2] in [("tests", "core"), ("tests", "passes")] else parts[:2]
        if parts[:3] == ("tests", "passes", "proxies"):
            folder = parts[:4]
        groups[JOINS.get(folder, folder)].append(source)
    return list(groups.values())


def peers(folder: Path) -> Path:
    """Their classes alone, since Soot's manifest names jars that are not beside it."""
    listed = tomllib.loads((PEERS / "jars.toml").read_text(encoding="utf-8"))
    taie = [name for name in listed["taie"] if ":tai-e:" in name or ":jackson-" in name]
    jars = fetch(listed["spark"][0], *taie, *listed["wala"], "jetbrains-annotations")
    entries = (entry for jar in jars for entry in read_entries(jar).items())
    return write_jar(folder / "peers.jar", {n: data for n, data in entries if n.endswith(".class")})


def main() -> int:
    sources = [Path(argument) for argument in sys.argv[1:]]
    of_runtime = [source for source in sources if source.is_relative_to(RUNTIME)]
    apart = [RUNTIME, *BUILT_ELSEWHERE]
    others = [source for source in sources if not any(map(source.is_relative_to, apart))]
    compiler = javac(default_jdk())
    status = 0
    with tempfile.TemporaryDirectory() as folder:
        runtime = compiler.compile(of_runtime, Path(folder, "runtime.jar"), options=OPTIONS)
        class_path = [runtime, *fetch(*LIBRARIES)]
        for program in programs(others):
            libraries = [peers(Path(folder))] if program[0].is_relative_to(PEERS) else class_path
            processors = fetch("lombok") if program[0].is_relative_to(WITH_LOMBOK) else []
            # Once a processor runs, javac warns of every annotation that it leaves alone.
            options = [*OPTIONS, "-Xlint:-processing"] if processors else OPTIONS
            try:
                jar = Path(folder, "program.jar")
                compiler.compile(program, jar, libraries, options, processors)
            except HarnessError as error:
                print(error)
                status = 1
    return status


if __name__ == "__main__":
    run_main(main)
