"""Each bug in samples/spring-shop really happens, and check reports exactly their lines."""

import shutil

import pytest

from cases.case import Case
from harness import ROOT, parse_messages

SOURCES = sorted((ROOT / "samples/spring-shop").rglob("*.java"))
MARKED = {(f"shop/{s.name}", *mark) for s in SOURCES for mark in Case(s).marked_messages}


@pytest.fixture
def shop(workspace, frameworks):
    workspace.libraries += frameworks
    return workspace.compile(*SOURCES)


@pytest.mark.one_jdk
def test_each_bug_happens_and_its_fix_works(shop, workspace):
    classes = workspace.folder / "classes"
    # Spring scans a jar only if it has entries for its folders.
    shutil.unpack_archive(shop, classes, "zip")

    assert workspace.java(classes, "shop.Main").lines == [
        "getClass in equals: false, fixed: true",
        "field in equals: false, fixed: true",
        "instanceof on a lazy association: false, fixed: true",
        "cast of a lazy association: ClassCastException, fixed: visa",
        "field of a bean: null, fixed: EUR",
        "final method of a bean: null, fixed: EUR",
        "field of a scoped bean: null, fixed: guest",
        "annotation on getClass: false, fixed: true",
        "proxy and target compared: false, fixed: true",
        "cast to the implementation: ClassCastException, fixed: mailer",
        "instanceof in an injected list: false, fixed: true",
        "transaction on this: false, fixed: true",
        "cache on this: false, fixed: true",
        "the harmless uses work: true",
    ]


@pytest.mark.every_compiler
@pytest.mark.parametrize("options", [[], ["--entry", "shop.Main"]], ids=["open", "entry"])
def test_exactly_the_buggy_lines_are_reported(shop, workspace, options):
    result = workspace.check(shop, *options, pspec="spring-jpa.json")
    messages = [m for m in parse_messages(result.stdout) if m.level != "note"]

    assert {(m.file, m.line, m.level, m.rule) for m in messages} == MARKED
    assert result.status == 1
