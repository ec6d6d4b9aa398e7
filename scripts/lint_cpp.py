"""Runs clang-tidy on each translation unit that has changed since it was last found clean."""

import argparse
import json
import shlex
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from harness import BUILD, CACHE, ROOT, run, run_main
from harness.paths import cache_key

CLEAN = CACHE / "tidy"
# The compiler's own warnings are the build's concern, and its options may be unknown to clang.
TIDY = ["clang-tidy-19", "--quiet", "--extra-arg=-w", "--extra-arg=-Wno-unknown-warning-option"]


@dataclass(frozen=True)
class Unit:
    source: Path
    folder: Path
    command: list[str]


def project_units() -> list[Unit]:
    database = json.loads((BUILD / "compile_commands.json").read_text())
    units = {
        entry["file"]: Unit(
            Path(entry["file"]), Path(entry["directory"]), shlex.split(entry["command"])
        )
        for entry in database
    }
    return [unit for unit in units.values() if not unit.source.is_relative_to(BUILD)]


def included_files(unit: Unit) -> list[Path]:
    """The source and every header that it includes, the system's too."""
    output = unit.command.index("-o")
    command = unit.command[:output] + unit.command[output + 2 :]
    rule = run(*command, "-M", "-MT", "unit", cwd=unit.folder).check().stdout
    return [unit.folder / name for name in shlex.split(rule.replace("\\\n", " "))[1:]]


@cache
def file_key(file: Path) -> str:
    return cache_key(file)


def unit_key(unit: Unit, tool: str) -> str:
    """Covers all that the findings depend on, but not where the checkout is."""
    command = shlex.join(unit.command).replace(str(BUILD), "BUILD").replace(str(ROOT), "ROOT")
    settings = [file for up in unit.source.parents if (file := up / ".clang-tidy").exists()]
    return cache_key(tool, *TIDY, command, *map(file_key, settings + included_files(unit)))


def is_clean(unit: Unit, tool: str) -> bool:
    stamp = CLEAN / unit_key(unit, tool)
    if stamp.exists():
        return True
    result = run(*TIDY, "-p", BUILD, unit.source, timeout=1800)
    if result.status != 0:
        print(result.stdout or result.stderr, end="")
        return False
    stamp.touch()
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()

    CLEAN.mkdir(parents=True, exist_ok=True)
    tool = run(TIDY[0], "--version").check().lines[0]
    with ThreadPoolExecutor(options.jobs) as pool:
        clean = list(pool.map(lambda unit: is_clean(unit, tool), project_units()))
    print(f"{clean.count(True)} of {len(clean)} translation units are clean")
    return 0 if all(clean) else 1


if __name__ == "__main__":
    run_main(main)
