"""proxyc's output is left alone after another tool has relocated, merged or shrunk it."""

from pathlib import Path

import pytest

from compat.release import programs
from e2e.support import MAIN_CLASS, SHOP_MAIN, SHOP_OUTPUT, WAREHOUSE_CLASS, write_folder
from harness import ROOT, compile_tool, differing_entries, fetch, read_entries, write_jar

pytestmark = pytest.mark.one_jdk

OPTIONS = {
    "async": ("async.json",),
    "stress": ("stress.json",),
    "outlined": ("stress.json", "--ispec", "inline.json"),
    "nulls": ("async.json", "--pspec", "nonnull.json"),
}


@pytest.fixture
def relocate(workspace):
    asm = fetch("asm", "asm-commons")
    tool = [compile_tool(Path(__file__).with_name("relocate"), asm), *asm]

    def relocated(jar, *prefixes, stamps="keep"):
        output = workspace.folder / "relocated.jar"
        workspace.jdk.java("Relocate", jar, output, stamps, *prefixes, class_path=tool).check()
        return output

    return relocated


def assert_left_alone(workspace, source, pspec="async.json", *options):
    again = workspace.rewrite(source, *options, pspec=pspec, output="again.jar").output
    assert differing_entries(source, again) == []


def assert_refused(workspace, source, *options):
    result = workspace.try_rewrite(source, *options, output="again.jar").result
    assert result.status == 2
    assert "clean build" in result.stderr


@pytest.mark.parametrize("specs", OPTIONS)
@pytest.mark.parametrize("prefixes", ["shop/", "shop/stock/", "dev/proxyc/", "shop/ dev/proxyc/"])
def test_relocated_with_its_runtime(workspace, relocate, shop, specs, prefixes):
    pspec, *options = OPTIONS[specs]
    output = workspace.rewrite(shop, "--link-runtime", *options, pspec=pspec).output
    moved = relocate(output, *prefixes.split())

    assert_left_alone(workspace, moved, *OPTIONS[specs], "--link-runtime")


@pytest.mark.parametrize("specs", OPTIONS)
def test_with_its_stamps_dropped(workspace, relocate, shop, specs):
    pspec, *options = OPTIONS[specs]
    output = workspace.rewrite(shop, *options, pspec=pspec).output

    assert_left_alone(workspace, relocate(output, "shop/", stamps="drop"), *OPTIONS[specs])


def test_an_asynchronous_call_is_not_deferred_again(workspace, relocate):
    jar = workspace.compile("""
        public class Main {
          @dev.proxyc.Asynchronous static String fetch() { return "fetched"; }
          public static void main(String[] args) {
            java.util.function.Supplier<String> reference = Main::fetch;
            System.out.println(fetch() + reference.get());
          }
        }
    """)

    assert_left_alone(workspace, relocate(workspace.rewrite(jar).output, stamps="drop"))


@pytest.mark.parametrize("program", programs(ROOT / "tests/compat/0.1.0"), ids=lambda p: p.main)
def test_the_output_of_the_first_release(workspace, relocate, program):
    workspace.libraries.append(program.library)

    assert_left_alone(workspace, relocate(program.jar, "dev/proxyc/"), program.pspec)


def test_unpacked_into_a_folder(workspace, relocate, shop):
    moved = relocate(workspace.rewrite(shop).output, "shop/")

    assert_left_alone(workspace, write_folder(workspace.folder / "classes", read_entries(moved)))


def test_merged_with_a_library_that_alone_is_relocated(workspace, relocate, shop):
    output = read_entries(workspace.rewrite(shop, "--entry", SHOP_MAIN).output)
    library = read_entries(workspace.compile("package lib;\npublic class Library {}"))
    moved = relocate(write_jar(workspace.folder / "merged.jar", output | library), "lib/")

    assert read_entries(moved)[MAIN_CLASS] == output[MAIN_CLASS]
    assert_left_alone(workspace, moved, "async.json", "--entry", SHOP_MAIN)


def test_merged_and_minimised_with_nothing_relocated(workspace, shop):
    unused = read_entries(workspace.compile("public class Unused {}"))
    whole = write_jar(workspace.folder / "whole.jar", read_entries(shop) | unused)
    output = read_entries(workspace.rewrite(whole, "--entry", SHOP_MAIN).output)
    del output["Unused.class"]
    descriptors = {f"META-INF/maven/acme/{name}/pom.properties": b"" for name in ("app", "shop")}

    assert_refused(workspace, write_jar(workspace.folder / "cut.jar", output))
    assert_left_alone(workspace, write_jar(workspace.folder / "merged.jar", output | descriptors))


def test_new_markers_beside_it_are_honoured(workspace, relocate, shop):
    moved = relocate(workspace.rewrite(shop).output, "shop/")
    workspace.libraries.append(moved)
    caller = workspace.compile("""
        public class Main {
          public static void main(String[] args) {
            Object unused = dev.proxyc.Lazy.invoke(System.out.printf("ran%n"));
            moved.shop.Main.main(args);
          }
        }
    """)
    workspace.libraries.clear()
    both = write_jar(workspace.folder / "both.jar", read_entries(moved) | read_entries(caller))

    assert workspace.java(workspace.rewrite(both).output).lines == SHOP_OUTPUT


@pytest.mark.parametrize("stamps", ["keep", "drop"])
@pytest.mark.parametrize("write", [write_jar, write_folder])
def test_a_missing_twin_is_still_refused(workspace, relocate, shop, write, stamps):
    output = workspace.rewrite(shop).output
    entries = read_entries(relocate(output, "dev/proxyc/", stamps=stamps))
    entries[WAREHOUSE_CLASS] = read_entries(shop)[WAREHOUSE_CLASS]

    assert_refused(workspace, write(workspace.folder / "stale", entries))


def test_a_partly_recompiled_jar_is_not_taken_for_repackaged(workspace, shop):
    entries = read_entries(workspace.rewrite(shop, "--entry", SHOP_MAIN).output)
    entries |= read_entries(workspace.compile("public class Added {}"))

    assert_refused(workspace, write_jar(workspace.folder / "stale.jar", entries))


def test_a_compiler_that_uses_asm_is_not_taken_for_a_packer(workspace, relocate, shop):
    compiled = relocate(shop, stamps="drop")
    entries = read_entries(workspace.rewrite(compiled, "--entry", SHOP_MAIN).output)
    entries |= read_entries(workspace.compile("public class Added {}"))

    assert_refused(workspace, write_jar(workspace.folder / "stale.jar", entries))


@pytest.mark.parametrize("uses_asm", [False, True])
def test_a_program_may_have_names_like_those_of_twins(workspace, relocate, uses_asm):
    jar = workspace.compile("""
        public class Main {
          static Runnable proxyc() { return () -> System.out.println("ran"); }
          public static void main(String[] args) {
            Object unused = dev.proxyc.Lazy.invoke(System.out.printf("not deferred%n"));
            proxyc().run();
          }
        }
    """)
    rewrite = workspace.rewrite(relocate(jar, stamps="drop") if uses_asm else jar)

    assert workspace.java(rewrite.output).lines == ["ran"]


def test_the_output_of_devirt(workspace, relocate, shop):
    moved = relocate(workspace.bind(shop, "--entry", SHOP_MAIN).output, "shop/")
    again = workspace.bind(moved, "--entry", f"moved.{SHOP_MAIN}", output="again.jar").output

    assert differing_entries(moved, again) == []
