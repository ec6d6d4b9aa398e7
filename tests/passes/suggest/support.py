"""Runs `proxyc suggest`, and reads what a test program says that it should find."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from harness import Result, Workspace
from harness.paths import join_paths
from harness.process import Word

HERE = Path(__file__).parent

_EXPECTED = re.compile(r"// suggest: (.*)$")


def suggest(workspace: Workspace, jar: Path, *options: Word) -> Result:
    words: list[Word] = ["--jdk", workspace.jdk.home, *options]
    if workspace.libraries:
        words += ["-cp", join_paths(workspace.libraries)]
    return workspace.proxyc.run("suggest", *words, jar, cwd=workspace.folder)


def suggestions(workspace: Workspace, jar: Path, *options: Word) -> list[dict[str, Any]]:
    result = suggest(workspace, jar, "--format", "json", *options).check()
    return list(json.loads(result.stdout)["findings"])


def expected(sources: Sequence[Path]) -> dict[str, str]:
    """The comments of the form `// suggest: MARKER [COUNT] [in-method] [HAZARD...]`, by place."""
    return {
        f"{source.name}:{number}": match[1]
        for source in sources
        for number, line in enumerate(source.read_text().splitlines(), 1)
        if (match := _EXPECTED.search(line))
    }


def as_comments(found: Sequence[dict[str, Any]]) -> dict[str, str]:
    return {f"{Path(each['file']).name}:{each['line']}": _as_comment(each) for each in found}


def _as_comment(finding: dict[str, Any]) -> str:
    assert finding["safe"] == (not finding["hazards"])
    words = [finding["marker"].removeprefix("Async.")]
    words += [str(finding["overlapping"])] if finding["overlapping"] else []
    words += ["in-method"] if finding["needs_method"] else []
    return " ".join(words + finding["hazards"])
