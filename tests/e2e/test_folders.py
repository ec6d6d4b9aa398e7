"""Class folders, rewriting in place, and folders that a build has partly recompiled."""

import pytest

from e2e.support import (
    MAIN_CLASS,
    SHOP_MAIN,
    SHOP_OUTPUT,
    WAREHOUSE_CLASS,
    write_folder,
)
from harness import differing_entries, read_entries

pytestmark = pytest.mark.one_jdk


@pytest.fixture
def classes(workspace, shop):
    return write_folder(workspace.folder / "classes", read_entries(shop))


def test_folders_and_jars_give_the_same_classes(workspace, shop, classes):
    expected = workspace.rewrite(shop).output
    (workspace.folder / "from-jar").mkdir()
    outputs = [
        workspace.rewrite(classes, output="from-folder.jar").output,
        workspace.rewrite(classes, output="from-folder").output,
        workspace.rewrite(shop, output="from-jar").output,
    ]

    assert [differing_entries(expected, output) for output in outputs] == [[], [], []]
    assert [output.is_dir() for output in outputs] == [False, True, True]
    assert differing_entries(shop, classes) == []


def test_a_folder_is_rewritten_in_place_once(workspace, classes):
    untouched = (classes / "shop/Banner.class").stat()
    workspace.rewrite(classes, output="classes")
    first = read_entries(classes)
    workspace.rewrite(classes, output="classes")

    assert read_entries(classes) == first
    assert (classes / "shop/Banner.class").stat().st_mtime_ns == untouched.st_mtime_ns
    assert workspace.java(classes, SHOP_MAIN).lines == SHOP_OUTPUT


def test_a_jar_is_rewritten_in_place(workspace, shop):
    jar = workspace.folder / "app.jar"
    jar.write_bytes(shop.read_bytes())
    workspace.rewrite(jar, output="app.jar")

    assert jar.read_bytes() == workspace.rewrite(shop).output.read_bytes()


def test_a_wholly_recompiled_folder_is_rewritten_afresh(workspace, shop, classes):
    workspace.rewrite(classes, output="classes")
    first = read_entries(classes)
    write_folder(classes, read_entries(shop))
    workspace.rewrite(classes, output="classes")

    assert read_entries(classes) == first


def test_a_recompiled_caller_gets_results(workspace, shop, classes):
    workspace.rewrite(classes, output="classes")
    (classes / MAIN_CLASS).write_bytes(read_entries(shop)[MAIN_CLASS])
    workspace.rewrite(classes, output="classes")
    lines = workspace.java(classes, SHOP_MAIN).lines

    assert [line for line in lines if not line.startswith("fetch")] == ["ordered", "5", "oil"]


def test_a_recompiled_callee_is_refused_with_the_remedy(workspace, shop, classes):
    workspace.rewrite(classes, output="classes")
    (classes / WAREHOUSE_CLASS).write_bytes(read_entries(shop)[WAREHOUSE_CLASS])
    before = read_entries(classes)
    result = workspace.try_rewrite(classes, output="classes").result

    assert result.status == 2
    assert MAIN_CLASS in result.stderr
    assert "clean build" in result.stderr
    assert read_entries(classes) == before


def test_a_class_that_lost_its_markers_leaves_nothing_behind(workspace):
    marked = "public class Main { Object f() { return dev.proxyc.Lazy.invoke(toString()); } }"
    classes = write_folder(workspace.folder / "classes", read_entries(workspace.compile(marked)))
    workspace.rewrite(classes, output="classes")
    plain = read_entries(workspace.compile("public class Main {}"))
    write_folder(classes, plain)
    workspace.rewrite(classes, output="classes")

    assert read_entries(classes) == plain


def test_entry_does_not_trust_a_partly_recompiled_folder(workspace):
    store = """
        public class Store {
          public static final java.util.List<String> ITEMS = new java.util.ArrayList<>();
          static void fill() { ITEMS.add(dev.proxyc.Lazy.invoke("item".trim())); }
        }
    """
    main = "public class Main { public static void main(String[] args) { Store.fill(); %s } }"
    reads = "System.out.println(Store.ITEMS.get(0).length());"
    first = read_entries(workspace.compile(store, main % ""))
    second = read_entries(workspace.compile(store, main % reads))
    classes = write_folder(workspace.folder / "classes", first)
    workspace.rewrite(classes, "--entry", "Main", output="classes")
    (classes / "Main.class").write_bytes(second["Main.class"])
    result = workspace.try_rewrite(classes, "--entry", "Main", output="classes").result

    if result.status == 0:
        assert workspace.java(classes).lines == ["4"]
    else:
        assert result.status == 2
        assert "clean build" in result.stderr
