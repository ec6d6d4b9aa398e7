"""spring-data-batches.json gathers findById into findAllById, on Spring Data JPA with H2."""

import math
import shutil
from pathlib import Path

import pytest

from harness import fetch
from harness.frameworks import HIBERNATE, SPRING, SPRING_DATA

FOLDER = Path(__file__).parent / "library/lending"
LIBRARIES = [*SPRING, *HIBERNATE, *SPRING_DATA, "jakarta-annotation", "slf4j-api"]
BOOKS = 200
WINDOW = 16

pytestmark = pytest.mark.one_jdk


@pytest.fixture
def library(workspace):
    workspace.libraries += fetch(*LIBRARIES)
    return workspace.compile(*sorted(FOLDER.glob("*.java")))


def run_tasks(workspace, jar):
    """The number of statements that each task sent, and its result."""
    classes = jar.with_suffix("")
    # Spring scans a jar only if it has entries for its folders.
    shutil.unpack_archive(jar, classes, "zip")
    result = workspace.jdk.java(
        "lending.Main",
        class_path=[classes, *workspace.class_path],
        options=[f"-Dproxyc.window={WINDOW}"],
        timeout=300,
    )
    rows = [line.split("\t") for line in result.check().lines]
    return {task: int(sent) for task, sent, _ in rows}, {task: text for task, _, text in rows}


def test_few_queries_give_the_same_entities_inside_a_transaction(library, workspace):
    rewrite = workspace.rewrite(library, pspec="spring-data-batches.json")
    sent_before, before = run_tasks(workspace, library)
    sent_after, after = run_tasks(workspace, rewrite.output)
    print(f"statements before: {sent_before}\nstatements after: {sent_after}")

    assert after == before
    assert after["odd loop"] == "[5:title 5, null, 3:title 3, 5:title 5, 8:title 8]"
    assert after["managed"] == str(BOOKS)
    assert after["renamed"].count("second edition") == BOOKS
    assert sent_before["loop"] == sent_before["stream"] == BOOKS
    assert sent_after["loop"] == math.ceil(BOOKS / WINDOW)
    assert sent_after["stream"] <= math.ceil(BOOKS / WINDOW)
    # The bulk call, and the single call for the number that it lacks
    assert sent_after["odd loop"] == sent_after["odd stream"] == 2


def test_only_calls_on_other_threads_leave_the_transaction(library, workspace):
    batched = workspace.rewrite(library, pspec="spring-data-batches.json")
    plain = workspace.rewrite(library, pspec="async.json", output="plain.jar")
    lines = (FOLDER / "Desk.java").read_text(encoding="utf-8").splitlines()
    prefetches = {number for number, line in enumerate(lines, 1) if "Async.prefetch" in line}

    assert batched.messages == []
    assert batched.summary["batched"] == sum("findById" in line for line in lines)
    assert {m.line for m in plain.messages if m.rule == "leaves-transaction"} >= prefetches
