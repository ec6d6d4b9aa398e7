"""Small jars that ask for much memory or time."""

from dataclasses import replace

import pytest

from harness.jars import read_entries
from limits import chains
from limits.class_writer import ClassWriter
from limits.program import main_class
from limits.zip_writer import MEBIBYTE, make_jar, pack


@pytest.fixture
def jar(tmp_path):
    def write(entries, **options):
        file = tmp_path / "in.jar"
        file.write_bytes(make_jar(entries, **options))
        return file

    return write


def program(root=""):
    return {f"{root}{c.name}.class": pack(c.finish()) for c in [main_class(), *chains.calls(1)]}


def application(libraries):
    nested = {f"BOOT-INF/lib/{number}.jar": packed for number, packed in enumerate(libraries)}
    return program("BOOT-INF/classes/") | nested


@pytest.mark.parametrize("name", ["Big.class", "META-INF/MANIFEST.MF"])
def test_an_entry_past_its_limit_is_refused(capped, jar, name):
    message = capped.refusal(jar({name: pack(b"", 300)}))

    assert f"in.jar: {name}: " in message
    assert "over the limit of 64 MiB" in message


def test_classes_past_the_total_limit_are_refused(capped, jar):
    bomb = jar({f"C{number}.class": pack(b"", 60) for number in range(40)})

    assert "the classes are over the limit of 2048 MiB in all" in capped.refusal(bomb)


def test_an_entry_that_is_larger_than_it_says_is_refused(capped, jar):
    liar = jar({"Big.class": replace(pack(b"", 300), size=1000)})

    assert "does not yield the stated 1000 bytes" in capped.refusal(liar)


def test_an_entry_that_is_far_smaller_than_it_says_gets_no_memory(capped, jar):
    liar = jar(application([replace(pack(b"PK"), size=1000 * MEBIBYTE)]))

    assert "0.jar: corrupt: the data does not yield the stated" in capped.refusal(liar)


def test_a_huge_resource_is_copied_without_being_inflated(capped, jar):
    huge = replace(pack(b"", 300), size=4000 * MEBIBYTE)
    capped.rewrite(jar(program() | {"huge.bin": huge}), "async.json", megabytes=256).check()

    assert huge.stream in capped.output.read_bytes()


def test_huge_resources_are_not_unpacked(capped, jar, tmp_path):
    bomb = jar(program() | {f"{number}.bin": pack(b"", 300) for number in range(7)})
    folder = tmp_path / "classes"
    folder.mkdir()
    result = capped.run("--pspec", "async.json", bomb, "-o", folder, megabytes=256)

    assert result.status == 2
    assert "the files are over the limit of 2048 MiB in all" in result.stderr
    assert list(folder.iterdir()) == []


def test_resources_that_share_their_data_are_not_copied(capped, jar):
    shared = pack(b"", empty_blocks=200_000)
    bomb = jar(program() | {f"{number}.bin": shared for number in range(5000)}, overlap=True)

    assert "overlaps other entries" in capped.refusal(bomb)


def test_nested_jars_past_the_total_limit_are_refused(capped, jar):
    bomb = jar(application([pack(b"", 300)] * 7))

    assert "the nested jars are over the limit of 2048 MiB in all" in capped.refusal(bomb)


def test_a_bomb_in_a_nested_jar_is_refused(capped, jar):
    bomb = jar(application([pack(make_jar({"Big.class": pack(b"", 300)}))]))

    assert "in.jar!/BOOT-INF/lib/0.jar: Big.class: " in capped.refusal(bomb)


def test_jars_inside_a_nested_jar_are_never_opened(capped, jar):
    nest = make_jar({"Big.class": pack(b"", 300)})
    for _ in range(500):
        nest = make_jar({"BOOT-INF/lib/0.jar": pack(nest)})
    capped.rewrite(jar(application([pack(nest)])), "async.json", megabytes=256).check()

    assert read_entries(capped.output)["BOOT-INF/lib/0.jar"] == nest


def test_a_long_chain_of_manifests_is_followed(capped, jar, tmp_path):
    def naming(number):
        return {"META-INF/MANIFEST.MF": pack(f"Class-Path: {number}.jar\r\n".encode())}

    for number in range(2000):
        (tmp_path / f"{number}.jar").write_bytes(make_jar(naming(number + 1)))
    (tmp_path / "2000.jar").write_bytes(make_jar(naming(0))[:-1])

    assert "2000.jar: " in capped.refusal(jar(program() | naming(0)))


def test_classes_that_share_their_data_are_not_read(capped, jar):
    slow = pack(ClassWriter("C").finish(), empty_blocks=1_000_000)
    bomb = jar({f"C{number}.class": slow for number in range(30_000)}, overlap=True)

    assert "overlaps other entries" in capped.refusal(bomb)


def test_the_classes_of_all_nested_jars_count_together(capped, jar):
    library = pack(make_jar({f"C{number}.class": pack(b"", 60) for number in range(20)}))

    assert "over the limit of 2048 MiB in all" in capped.refusal(jar(application([library] * 2)))
