"""Compiles, rewrites and runs the idioms, and records what each did."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import Message, Proxyc, default_jdk, fetch, javac, merge_jars, read_entries, write_jar
from harness.frameworks import JACKSON, SPRING

HERE = Path(__file__).parent
BACKEND = "backend"
LIBRARIES = [*JACKSON, *SPRING, "failureaccess", "guava", "micrometer-core", "slf4j-api"]


@dataclass(frozen=True)
class Idiom:
    source: Path
    serial_reason: str | None
    """Why its calls cannot overlap, from a first line of `// serial: REASON`."""
    waves: list[int]
    """How many calls overlap in turn, from a first line of `// waves: 4 4`. Empty means all."""

    @staticmethod
    def read(source: Path) -> "Idiom":
        text = source.read_text(encoding="utf-8")
        serial = re.match(r"// serial: (.+)", text)
        waves = re.match(r"// waves: (.+)", text)
        sizes = [int(size) for size in waves[1].split()] if waves else []
        return Idiom(source, serial[1] if serial else None, sizes)

    @property
    def group(self) -> str:
        return self.source.parent.name

    @property
    def name(self) -> str:
        return f"{self.group}.{self.source.stem}"


@dataclass(frozen=True)
class Run:
    result: str
    threw: bool
    calls: int
    peaks: list[int]


@dataclass(frozen=True)
class Outcome:
    idiom: Idiom
    serial: Run
    rewritten: Run
    warnings: list[Message]

    @property
    def wanted_peaks(self) -> list[int]:
        return self.idiom.waves or [self.serial.calls]

    @property
    def problems(self) -> list[str]:
        """Empty if the idiom behaves as it should."""
        before, after = self.serial, self.rewritten
        checks = {
            f"the serial program throws {before.result}": not before.threw,
            "makes fewer than two calls": before.calls > 1,
            f"gives {after.result}, not {before.result}": after.result == before.result,
            f"makes {after.calls} calls, not {before.calls}": after.calls == before.calls,
        }
        if self.idiom.serial_reason:
            checks[f"overlaps, though {self.idiom.serial_reason}"] = max(after.peaks) <= 1
            checks["gets no warning"] = bool(self.warnings)
        else:
            checks["does not overlap"] = after.peaks == self.wanted_peaks
            checks["gets a warning"] = not self.warnings
        return [problem for problem, holds in checks.items() if not holds]


def all_idioms() -> list[Idiom]:
    sources = sorted(HERE.glob("*/*.java"))
    return [Idiom.read(source) for source in sources if source.parent.name != BACKEND]


def survey(idioms: Sequence[Idiom], proxyc: Proxyc, folder: Path) -> list[Outcome]:
    """Leaves each group's jar, rewritten jar and report in the folder."""
    jdk = default_jdk()
    libraries = fetch(*LIBRARIES)
    lombok = fetch("lombok")
    sources = [*sorted((HERE / BACKEND).glob("*.java")), *(idiom.source for idiom in idioms)]
    compiled = javac(jdk).compile(
        sources, folder / "all.jar", [proxyc.runtime, *libraries, *lombok], processors=lombok
    )
    entries = read_entries(compiled)
    libraries.append(_pack(BACKEND, entries, folder))

    inputs = [_pack(group, entries, folder) for group in sorted({idiom.group for idiom in idioms})]
    rewrites = {
        jar.stem: proxyc.rewrite(jar, jar.with_suffix(".out.jar"), class_path=libraries).check()
        for jar in inputs
    }
    rewritten = merge_jars(folder / "all.out.jar", [each.output for each in rewrites.values()])

    words = [",".join([idiom.name, *map(str, idiom.waves)]) for idiom in idioms]
    class_path = [proxyc.runtime, *libraries]
    printed = jdk.java("backend.Runner", compiled, rewritten, *words, class_path=class_path)
    return [
        Outcome(
            idiom,
            Run(**runs["serial"]),
            Run(**runs["rewritten"]),
            _warnings(idiom, rewrites[idiom.group].messages),
        )
        for idiom, runs in zip(idioms, map(json.loads, printed.check().lines), strict=True)
    ]


def _pack(package: str, entries: Mapping[str, bytes], folder: Path) -> Path:
    own = {name: data for name, data in entries.items() if name.startswith(f"{package}/")}
    return write_jar(folder / f"{package}.jar", own)


def _warnings(idiom: Idiom, messages: Sequence[Message]) -> list[Message]:
    return [
        message
        for message in messages
        if message.level == "warning" and Path(message.file).name == idiom.source.name
    ]
