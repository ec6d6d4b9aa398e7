"""A folder of programs as one release rewrote them. Run as a program, this writes such a folder.

Each subfolder with a pspec.json is a program, whose main class has the subfolder's name. Beside its
sources are rewritten.jar, and output.txt, which that printed on the release's own runtime.
"""

import itertools
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import (
    HarnessError,
    Jdk,
    Workspace,
    default_jdk,
    find_proxyc,
    javac,
    read_entries,
    run,
    run_main,
    write_jar,
)

_ENTRY_POINTS = "dev/proxyc/runtime/"
_OPTIONS = ["--release", "17"]


@dataclass(frozen=True)
class Program:
    folder: Path

    @property
    def main(self) -> str:
        return self.folder.name.capitalize()

    @property
    def pspec(self) -> Path:
        return self.folder / "pspec.json"

    @property
    def jar(self) -> Path:
        return self.folder / "rewritten.jar"

    @property
    def output(self) -> Path:
        return self.folder / "output.txt"

    @property
    def library(self) -> Path:
        return self.folder.parent / "library.jar"

    def compile(self, workspace: Workspace) -> Path:
        return workspace.compile(*sorted(self.folder.glob("*.java")), options=_OPTIONS)


def programs(release: Path) -> list[Program]:
    return [Program(pspec.parent) for pspec in sorted(release.glob("*/pspec.json"))]


def _javap(jdk: Jdk, jar: Path, option: str, prefix: str = "") -> list[str]:
    names = [n for n in read_entries(jar) if n.startswith(prefix) and n.endswith(".class")]
    classes = [name.removesuffix(".class") for name in names]
    return run(jdk.tool("javap"), "-p", "-s", option, "-cp", jar, *classes).check().lines


def _entry_points(jdk: Jdk, runtime: Path) -> set[str]:
    """The public methods of dev.proxyc.runtime, as javap shows a call of each."""
    found, owner = set(), ""
    lines = _javap(jdk, runtime, "-s", _ENTRY_POINTS)
    for line, following in itertools.pairwise(lines):
        words = line.split("(")[0].split()
        if "class" in words:
            owner = words[words.index("class") + 1].replace(".", "/")
        elif "(" in line and words[0] == "public":
            found.add(f"{owner}.{words[-1]}:{following.split()[-1]}")
    return found


def _store_program(program: Program, workspace: Workspace) -> None:
    rewrite = workspace.rewrite(program.compile(workspace), pspec=program.pspec)
    shutil.copy(rewrite.output, program.jar)
    program.output.write_text(workspace.java(program.jar, program.main).stdout, encoding="utf-8")


def main() -> int:
    release, checkout = (Path(argument).resolve() for argument in sys.argv[1:])
    jdk, proxyc = default_jdk(), find_proxyc()
    library = release / "library.jar"
    javac(jdk).compile(sorted(release.glob("library/*.java")), library, options=_OPTIONS)
    called: set[str] = set()
    for program in programs(release):
        with tempfile.TemporaryDirectory() as folder:
            _store_program(program, Workspace(Path(folder), javac(jdk), proxyc, [library]))
        called |= {line.split()[-1] for line in _javap(jdk, program.jar, "-c") if "invoke" in line}

    specs = sorted(checkout.glob("?spec/builtin/*.json"))
    write_jar(release / "specs.zip", {f"{s.parts[-3]}/{s.name}": s.read_bytes() for s in specs})
    if missed := _entry_points(jdk, proxyc.runtime) - called:
        raise HarnessError(f"no program calls {', '.join(sorted(missed))}")
    return 0


if __name__ == "__main__":
    run_main(main)
