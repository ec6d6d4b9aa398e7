"""Builds the shop, rewrites it, and runs its drivers, which stand for code outside the input."""

import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from harness import Jdk, Proxyc, Rewrite, fetch, javac, read_entries
from harness.frameworks import GSON, JACKSON, MOCKITO, SPRING_BOOT
from harness.process import Word

HERE = Path(__file__).parent
SETTINGS = HERE / "settings"
JSON = [*GSON, *JACKSON]
LIBRARIES = [*JSON, *SPRING_BOOT]
# The expected files that make up what the driver of that name prints.
EVERYTHING = ["tour", "gson", "jackson", "jmx", "rmi"]

_PARTS = ["app", "drivers"]
# Only a failing run waits this long.
_PATIENCE_SECONDS = 20


@dataclass(frozen=True)
class Shop:
    jdk: Jdk
    proxyc: Proxyc
    jar: Path
    drivers: Path
    pspec: str | None = None
    """What `rewritten` applies. None stands for the shop as it was written."""
    rewrite: Rewrite | None = None

    @staticmethod
    def compile(jdk: Jdk, proxyc: Proxyc, folder: Path) -> "Shop":
        sources = [file for part in _PARTS for file in sorted((HERE / part).rglob("*.java"))]
        libraries = [proxyc.runtime, *fetch(*LIBRARIES, *MOCKITO)]
        both = javac(jdk).compile(sources, folder / "all.jar", libraries, ["-g", "-parameters"])
        entries = read_entries(both)
        own = {name: data for name, data in entries.items() if name.startswith("shop/")}
        rest = {name: data for name, data in entries.items() if name not in own}
        return Shop(
            jdk, proxyc, _pack(folder / "shop.jar", own), _pack(folder / "drivers.jar", rest)
        )

    def rewritten(self, folder: Path, *options: Word, libraries: Sequence[str] = ()) -> "Shop":
        if self.pspec is None:
            return self
        rewrite = self.proxyc.rewrite(
            self.jar,
            folder / "rewritten.jar",
            *options,
            pspec=self.pspec,
            class_path=fetch(*LIBRARIES, *libraries),
            jdk=self.jdk,
        ).check()
        return replace(self, jar=rewrite.output, rewrite=rewrite)

    @property
    def class_path(self) -> list[Path]:
        return [self.jar, self.drivers, self.proxyc.runtime]

    def run(
        self,
        driver: str,
        libraries: Sequence[str] = (),
        options: Sequence[str] = (),
        classes: Sequence[Path] = (),
    ) -> list[str]:
        """What the driver prints. `classes` take the place of the shop, drivers and runtime."""
        if self.pspec == "async.json":
            options = [f"-Doverlap.patience={_PATIENCE_SECONDS}", *options]
        result = self.jdk.java(
            f"drivers.{driver}",
            class_path=[*(classes or self.class_path), *fetch(*libraries)],
            options=options,
            timeout=300,
        )
        # pytest shows it if the test fails, and it has the stack trace of each failed step.
        print(result.stderr)
        return result.check().lines


def expected(*names: str) -> list[str]:
    """What drivers print with the shop as it was written, which the tests of that form check."""
    files = (HERE / "expected" / f"{name}.txt" for name in names)
    return [line for file in files for line in file.read_text(encoding="utf-8").splitlines()]


def _pack(jar: Path, entries: dict[str, bytes]) -> Path:
    """With entries for folders, which Spring's component scan needs."""
    folders = {parent.as_posix() for name in entries for parent in Path(name).parents[:-1]}
    with zipfile.ZipFile(jar, "w") as output:
        for folder in sorted(folders):
            output.mkdir(folder)
        for name, data in entries.items():
            output.writestr(name, data)
    return jar
