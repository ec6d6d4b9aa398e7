"""Compares a rewritten program with the serial one that it was made from."""

from collections.abc import Sequence

from harness.proxyc import Rewrite
from harness.workspace import Workspace


def run_both(
    workspace: Workspace, *sources: str, library: Sequence[str] = (), pspec: str = "async.json"
) -> tuple[Rewrite, list[str]]:
    """Returns the rewrite and what both print. proxyc does not rewrite the library."""
    if library:
        workspace.libraries.append(workspace.compile(*library, jar="library.jar"))
    jar = workspace.compile(*sources)
    rewrite = workspace.rewrite(jar, pspec=pspec)
    before = workspace.java(jar).lines
    assert before
    assert workspace.java(rewrite.output).lines == before
    return rewrite, before


def reasons(rewrite: Rewrite) -> set[str]:
    return {claim["reason"] for claim in rewrite.report["claims"]}
