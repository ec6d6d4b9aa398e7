"""Applies each suggestion for a sample. Its service fails unless the calls then overlap."""

import re

import pytest

from passes.suggest.support import HERE, suggestions

pytestmark = pytest.mark.one_jdk


def apply(finding, sources):
    """Edits the lines, by file, as the finding's `fix` says."""
    invokes = finding["marker"] == "Async.invoke"
    marker = "dev.proxyc.Async." + ("invoke" if invokes else "prefetch")
    skipped = 1 if finding["fix"].endswith("each call but the first") else 0
    lines = sources[finding["file"].rpartition("/")[2]]
    for call in finding["calls"][skipped:]:
        name = call["callee"].rpartition(".")[2]
        line = lines[call["line"] - 1].replace(f"service::{name}", f"x -> service.{name}(x)")
        line, count = re.subn(rf"service\.{name}\([^()]*\)", rf"{marker}(\g<0>)", line)
        assert count == 1
        lines[call["line"] - 1] = line
        if finding["marker"] == "batch":
            annotation = f'@dev.proxyc.Batched("{finding["bulk_method"]}")'
            sources["Service.java"] = [
                each.replace(f"String {name}(", f"{annotation} String {name}(")
                for each in sources["Service.java"]
            ]


def apply_all(workspace, main):
    """Gives the markers, and what the marked program prints."""
    files = [HERE / "sample/Service.java", HERE / f"sample/{main}.java"]
    sources = {file.name: file.read_text().splitlines() for file in files}
    found = suggestions(workspace, workspace.compile(*files))
    for finding in found:
        assert finding["safe"]
        apply(finding, sources)
    edited = [workspace.write(f"marked/{name}", "\n".join(text)) for name, text in sources.items()]
    marked = workspace.compile(*edited, jar="marked.jar")
    rewrite = workspace.rewrite(marked, "--werror")

    assert rewrite.messages == []
    assert suggestions(workspace, marked) == []
    return sorted(each["marker"] for each in found), workspace.java(rewrite.output, main).lines


def test_each_suggested_future_overlaps_without_a_warning(workspace):
    markers, printed = apply_all(workspace, "Collected")

    assert markers == 5 * ["Async.invoke"]
    assert printed == [*2 * ["[Row[id=a, name=A], Row[id=b, name=B]]"], *2 * ["[A, B]"], "CD"]


def test_results_that_are_used_at_once_get_a_prefetch_or_a_batch(workspace):
    jar = workspace.compile(HERE / "sample/Service.java", HERE / "sample/UsedAtOnce.java")

    markers = [each["marker"] for each in suggestions(workspace, jar)]
    assert markers == ["batch", *3 * ["Async.prefetch"]]


def test_each_suggested_prefetch_and_batch_works_without_a_warning(workspace):
    markers, printed = apply_all(workspace, "UsedAtOnce")

    assert markers == [*3 * ["Async.prefetch"], "batch"]
    assert printed == ["A", "B", "1", "C", "D", *(f"{item} in a batch of 3" for item in (1, 2, 3))]
