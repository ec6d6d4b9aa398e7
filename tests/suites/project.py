"""A project from projects.toml, with its jars at hand."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from harness import compile_tool, fetch, read_entries
from suites.wildcard import matches

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Project:
    name: str
    library: Path
    tests: list[Path]
    dependencies: list[Path]
    classes: list[str]
    quick: list[str]
    left_out: dict[str, str]
    """The reason for each pattern of test names."""

    def classes_matching(self, patterns: Iterable[str]) -> list[str]:
        return [name for name in self.classes if any(matches(name, p) for p in patterns)]


def project_names() -> list[str]:
    return list(tomllib.loads((HERE / "projects.toml").read_text()))


def load_project(name: str) -> Project:
    table = tomllib.loads((HERE / "projects.toml").read_text())[name]
    library, *others = fetch(
        table["library"], *table["tests"], *table["dependencies"], "junit-console"
    )
    tests, dependencies = others[: len(table["tests"])], others[len(table["tests"]) :]
    if folder := table.get("test-sources"):
        tests.append(compile_tool(HERE / folder, [library, *others]))
    classes = [found for found in _top_level_classes(tests) if matches(found, table["classes"])]
    return Project(
        name, library, tests, dependencies, classes, table["quick"], table.get("left-out", {})
    )


def _top_level_classes(jars: Iterable[Path]) -> list[str]:
    entries = (entry for jar in jars for entry in read_entries(jar))
    files = (entry for entry in entries if entry.endswith(".class") and "$" not in entry)
    return sorted(file.removesuffix(".class").replace("/", ".") for file in files)
