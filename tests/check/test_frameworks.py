"""The programs in frameworks/ get exactly their marked findings."""

from pathlib import Path

import pytest

from cases.case import Case, reported_in

CASES = [Case(file) for file in sorted(Path(__file__).with_name("frameworks").glob("*.java"))]


@pytest.mark.one_jdk
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_findings_with_and_without_the_libraries(case, workspace, frameworks):
    pspec = "jpa.json" if case.name.startswith("Jpa") else "spring.json"
    workspace.libraries += frameworks
    jar = workspace.compile(case.source)
    result = workspace.check(jar, pspec=pspec)

    assert reported_in(result.stdout) == case.marked_messages, result.stdout

    workspace.libraries.clear()
    result = workspace.check(jar, pspec=pspec)

    assert reported_in(result.stdout) == case.marked_messages, result.stdout
    assert "[missing-classes]" in result.stderr


@pytest.mark.one_jdk
def test_javax_persistence_counts_too(workspace):
    jar = workspace.compile(
        "package javax.persistence;\npublic enum FetchType { LAZY, EAGER }",
        """
        package javax.persistence;
        @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
        public @interface ManyToOne { FetchType fetch(); }
        """,
        """
        import javax.persistence.*;
        public class Node {
          @ManyToOne(fetch = FetchType.LAZY) Node parent;
          @ManyToOne(fetch = FetchType.EAGER) Node root;
          Node up() { return parent.parent; }
          Node top() { return root.root; }
        }
        """,
    )

    assert reported_in(workspace.check(jar, pspec="jpa.json").stdout) == {
        (5, "warning", "field-access")
    }
