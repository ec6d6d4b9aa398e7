"""The class path is read as `java` reads it, and the real JVM says how that is."""

import json
import os

import pytest

from e2e.support import SHOP_MAIN, SHOP_OUTPUT, write_folder
from harness import read_entries, write_jar

MANIFEST = "META-INF/MANIFEST.MF"
NO_ARCHIVES = {
    "bom.pom": b"<project/>\n",
    "empty": b"",
    "native.so": b"\x7fELF" + bytes(200),
    "PKG-INFO": b"PKG-INFO of something\n",
    "launch.sh": b"#!/bin/sh\n",
    "Single.class": b"\xca\xfe\xba\xbe" + bytes(40),
}


@pytest.fixture
def no_archives(workspace):
    for name, contents in NO_ARCHIVES.items():
        (workspace.folder / name).write_bytes(contents)
    return [workspace.folder / name for name in NO_ARCHIVES]


def test_what_is_no_archive_is_skipped_in_silence(workspace, shop, no_archives):
    expected = workspace.rewrite(shop, output="expected.jar").output
    workspace.libraries += no_archives
    rewrite = workspace.rewrite(shop)

    assert "warning" not in rewrite.result.stderr
    assert rewrite.output.read_bytes() == expected.read_bytes()
    assert workspace.java(rewrite.output, SHOP_MAIN).lines == SHOP_OUTPUT
    assert workspace.check(shop).status == 0


@pytest.mark.parametrize("named_by", ["input", "library"])
def test_a_manifest_may_name_such_files_before_a_jar(workspace, no_archives, named_by):
    workspace.libraries.append(workspace.compile("public class Base {}", jar="base.jar"))
    main = "public class Main extends Base { public static void main(String[] args) {} }"
    classes = read_entries(workspace.compile(main))
    names = " ".join(file.name for file in no_archives)
    manifest = {MANIFEST: f"Class-Path: {names}\n  base.jar\n".encode()}
    library = write_jar(workspace.folder / "library.jar", manifest)
    workspace.libraries[:] = [library] if named_by == "library" else []
    jar = write_jar(
        workspace.folder / "in.jar", classes | (manifest if named_by == "input" else {})
    )
    rewrite = workspace.rewrite(jar)

    assert "warning" not in rewrite.result.stderr
    workspace.java(rewrite.output)


@pytest.mark.one_jdk
def test_a_pipe_is_not_waited_for(workspace, shop):
    os.mkfifo(workspace.folder / "pipe")
    workspace.rewrite(shop, "-cp", workspace.folder / "pipe")


def test_a_jar_in_name_only_is_skipped_with_a_warning(workspace, shop):
    workspace.libraries.append(workspace.write("lib/page.jar", "<html>Not found</html>"))
    rewrite = workspace.rewrite(shop, "-cp", workspace.folder / "lib/*")

    assert rewrite.result.stderr.count("page.jar is on the class path, but is not a jar") == 1
    assert workspace.java(rewrite.output, SHOP_MAIN).lines == SHOP_OUTPUT


@pytest.mark.one_jdk
def test_a_truncated_library_is_an_error(workspace, shop):
    library = workspace.folder / "cut.jar"
    library.write_bytes(shop.read_bytes()[:500])
    result = workspace.try_rewrite(shop, "-cp", library).result

    assert result.status == 2
    assert "cut.jar: the jar is truncated" in result.stderr


VERSIONS = {
    "newest_that_fits": ("Multi-Release: true", ["9", "11", "17", "21", "26"]),
    "only_newer": ("Multi-Release: true", ["99"]),
    "eight": ("multi-release: TRUE", ["7", "8"]),
    "odd_folders": ("Multi-Release: true", ["011", "+12", "13x", "99999999999"]),
    "not_declared": ("Multi-Release: false", ["11"]),
    "declared_for_an_entry": ("A: b\n\nName: x\nMulti-Release: true", ["11"]),
    "folder": ("Multi-Release: true", ["11"]),
}


@pytest.mark.parametrize("kind", VERSIONS)
def test_a_multi_release_library_is_read_as_the_jdk_loads_it(workspace, kind):
    """Each version returns its name and has it in an annotation, which a rule then matches."""
    attributes, versions = VERSIONS[kind]
    template = read_entries(
        workspace.compile(
            'public class Library { @V00 public static String fetch() { return "V00"; } }',
            "@interface V00 {}",
        )
    )["Library.class"]
    entries = {MANIFEST: f"{attributes}\n".encode(), "Library.class": template}
    for number, version in enumerate(versions, start=1):
        name = f"META-INF/versions/{version}/Library.class"
        entries[name] = template.replace(b"V00", f"V{number:02}".encode())
    write = write_folder if kind == "folder" else write_jar
    workspace.libraries.append(write(workspace.folder / "library.jar", {"Library.class": template}))
    jar = workspace.compile("""
        public class Main {
          public static void main(String[] args) { System.out.println(Library.fetch()); }
        }
    """)
    write(workspace.folder / "library.jar", entries)
    (loaded,) = workspace.java(jar).lines
    rule = {"id": "loaded", "kind": "lazy", "call": f"@{loaded} Library#fetch()"}
    pspec = {"version": 1, "extends": ["async.json"], "introduce": [rule]}
    copy = write(workspace.folder / "copy.jar", entries)
    rewrite = workspace.rewrite(
        jar, "-cp", copy, pspec=workspace.write("p.json", json.dumps(pspec))
    )

    assert rewrite.summary["introductions"] == 1
    assert "is in both" not in rewrite.result.stderr


def test_a_nested_library_may_have_a_class_in_its_versions_alone(workspace):
    base = workspace.compile("public class Base {}", jar="base.jar")
    workspace.libraries.append(base)
    main = read_entries(workspace.compile("public class Main extends Base {}"))["Main.class"]
    workspace.libraries.clear()
    versioned = {"META-INF/versions/11/Base.class": read_entries(base)["Base.class"]}
    write_jar(base, {MANIFEST: b"Multi-Release: true\n", **versioned})
    entries = {
        "WEB-INF/classes/Main.class": main,
        "WEB-INF/lib/base.jar": base.read_bytes(),
        "WEB-INF/lib/placeholder.jar": b"",
    }
    rewrite = workspace.rewrite(write_jar(workspace.folder / "app.war", entries))

    assert "warning" not in rewrite.result.stderr
