"""Finds JDKs and runs programs on them."""

import os
import re
import shutil
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from harness.paths import join_paths
from harness.process import HarnessError, Result, Word, run

# Short runs finish sooner without the optimising compiler and the concurrent collector.
QUICK_START = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")


@dataclass(frozen=True)
class Jdk:
    home: Path
    version: str

    @staticmethod
    def at(home: str | Path) -> "Jdk":
        home = Path(home).resolve()
        release = home / "release"
        if (home / "bin/javac").is_file() and release.is_file():
            found = re.search(r'^JAVA_VERSION="(.+)"', release.read_text(), re.MULTILINE)
            if found:
                return Jdk(home, found[1])
        raise HarnessError(f"{home} is not a JDK")

    @property
    def feature(self) -> int:
        """The release's first number, such as 17."""
        return int(re.split(r"\D", self.version)[0])

    @property
    def name(self) -> str:
        return f"jdk{self.feature}"

    def tool(self, name: str) -> Path:
        return self.home / "bin" / name

    def java(
        self,
        main: str,
        *arguments: Word,
        class_path: Sequence[Path],
        options: Sequence[str] = (),
        cwd: Path | None = None,
        timeout: float = 120,
    ) -> Result:
        launcher: list[Word] = [self.tool("java"), *QUICK_START, *options]
        return run(
            *launcher, "-cp", join_paths(class_path), main, *arguments, cwd=cwd, timeout=timeout
        )


@cache
def default_jdk() -> Jdk:
    """The JDK that proxyc itself would choose: JAVA_HOME, then PATH."""
    if home := os.environ.get("JAVA_HOME"):
        return Jdk.at(home)
    if compiler := shutil.which("javac"):
        return Jdk.at(Path(compiler).resolve().parents[1])
    raise HarnessError("no JDK: set JAVA_HOME, or put javac on PATH")


@cache
def all_jdks() -> tuple[Jdk, ...]:
    """The default JDK, and JDK 25 where there is one."""
    default = default_jdk()
    newest = _find_jdk25()
    if newest is None and default.feature != 25:
        print(f"no JDK 25 (set PROXYC_JDK25): testing on {default.name} only", file=sys.stderr)
    return (default,) if newest is None or newest.name == default.name else (default, newest)


def _find_jdk25() -> Jdk | None:
    if home := os.environ.get("PROXYC_JDK25"):
        return Jdk.at(home)
    compilers = sorted(Path("/usr/lib/jvm").glob("*25*/bin/javac"))
    found = (Jdk.at(compiler.parents[1]) for compiler in compilers)
    return next((jdk for jdk in found if jdk.feature == 25), None)
