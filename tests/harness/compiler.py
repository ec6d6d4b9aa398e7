"""Java compilers behind one interface."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness.artifacts import fetch
from harness.jars import read_entries, write_jar
from harness.jdk import QUICK_START, Jdk, all_jdks, default_jdk
from harness.paths import CACHE, cache_key, join_paths
from harness.process import Word, run


@dataclass(frozen=True)
class Compiler:
    """A compiler, and the JDK that its classes run on."""

    name: str
    jdk: Jdk
    command: tuple[Word, ...]

    def compile(
        self,
        sources: Sequence[Path],
        jar: Path,
        class_path: Sequence[Path] = (),
        options: Sequence[str] = ("-g", "-nowarn"),
        processors: Sequence[Path] = (),
    ) -> Path:
        """Compiles the sources into the jar, and returns it."""
        with tempfile.TemporaryDirectory() as classes:
            libraries = join_paths(class_path) or classes
            processing = (
                ["-processorpath", join_paths(processors)] if processors else ["-proc:none"]
            )
            fixed = [*processing, "-encoding", "UTF-8", "-cp", libraries, "-d", classes]
            run(*self.command, *options, *fixed, *sources, timeout=600).check()
            return write_jar(jar, read_entries(Path(classes)))


def javac(jdk: Jdk) -> Compiler:
    command: tuple[Word, ...] = (jdk.tool("javac"), *(f"-J{option}" for option in QUICK_START))
    return Compiler(f"javac{jdk.feature}", jdk, command)


def ecj(jdk: Jdk) -> Compiler:
    command: tuple[Word, ...] = (
        jdk.tool("java"),
        *QUICK_START,
        "-jar",
        *fetch("ecj"),
        f"-{jdk.feature}",
    )
    return Compiler("ecj", jdk, command)


def all_compilers() -> list[Compiler]:
    return [*map(javac, all_jdks()), ecj(default_jdk())]


def compile_tool(folder: Path, class_path: Sequence[Path] = ()) -> Path:
    """A cached jar of the Java sources under the folder, which runs on every JDK under test."""
    sources = sorted(folder.rglob("*.java"))
    jdk = default_jdk()
    jar = CACHE / "tools" / f"{cache_key(jdk.version, *sources, *class_path)}.jar"
    if jar.exists():
        return jar
    return javac(jdk).compile(sources, jar, class_path, ["-g", "-nowarn", "--release", "17"])
