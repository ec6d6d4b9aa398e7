"""Attributes that proxyc does not need survive, and it manages without debug information."""

import re

import pytest

from e2e.support import MAIN_CLASS, SHOP, SHOP_MAIN, SHOP_OUTPUT
from harness import read_entries, run, write_jar
from harness.jdk import QUICK_START

pytestmark = pytest.mark.one_jdk

ANNOTATED = """
    import java.lang.annotation.*;
    public class Main {
      @Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) @interface Tag {}
      static Object run() {
        @Tag String text = dev.proxyc.Lazy.invoke("text".trim());
        return text.isEmpty() ? null : new @Tag StringBuilder(text);
      }
    }
"""


def javap(workspace, jar, name):
    quick = [f"-J{option}" for option in QUICK_START]
    return run(workspace.jdk.tool("javap"), *quick, "-v", "-p", "-cp", jar, name).check().stdout


def test_unknown_attributes_survive(workspace, shop):
    entries = read_entries(shop)
    entries[MAIN_CLASS] = entries[MAIN_CLASS].replace(b"SourceFile", b"AcmeCustom")
    jar = write_jar(workspace.folder / "in.jar", entries)
    attribute = re.compile(r"AcmeCustom: length = .*\n.*")
    (before,) = attribute.findall(javap(workspace, jar, SHOP_MAIN))

    assert attribute.findall(javap(workspace, workspace.rewrite(jar).output, SHOP_MAIN)) == [before]


def test_type_annotations_follow_their_instructions(workspace):
    listing = javap(workspace, workspace.rewrite(workspace.compile(ANNOTATED)).output, "Main")
    (offset,) = re.findall(r"NEW, offset=(\d+)", listing)

    assert re.search(rf"\b{offset}: new .*StringBuilder", listing)
    assert "LOCAL_VARIABLE" in listing


def test_classes_without_debug_information(workspace):
    jar = workspace.compiler.compile(
        sorted(SHOP.rglob("*.java")), workspace.folder / "in.jar", workspace.class_path, ["-g:none"]
    )
    explained = workspace.proxyc.run("explain", "--pspec", "async.json", jar, "Main").check()

    assert workspace.java(workspace.rewrite(jar).output, SHOP_MAIN).lines == SHOP_OUTPUT
    assert explained.stdout.startswith("shop/Main.java")
