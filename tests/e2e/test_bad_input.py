"""Unreadable input is status 2, names the file, and leaves the output as it was."""

import pytest

from e2e.support import MAIN_CLASS, SHOP, WAREHOUSE_CLASS, write_folder
from harness import read_entries, write_jar

BAD_JARS = {
    "empty": lambda jar: b"",
    "text": lambda jar: b"This is not a jar.\n" * 9,
    "truncated": lambda jar: jar[: len(jar) // 2],
    "damaged": lambda jar: jar[:100] + bytes(50) + jar[150:],
}
BAD_CLASSES = {
    "empty": lambda code: b"",
    "magic": lambda code: b"JUNK" + code[4:],
    "truncated": lambda code: code[:-20],
    "constant": lambda code: code[:10] + b"\x63" + code[11:],
}


@pytest.fixture
def refusal(proxyc, tmp_path):
    """Gives the message for an input that must be refused."""

    def refuse(source):
        output = tmp_path / "out.jar"
        output.write_text("the old output")
        files = sorted(tmp_path.iterdir())
        result = proxyc.rewrite(source, output).result

        assert (result.status, result.stdout) == (2, ""), result.stderr
        assert source.name in result.stderr
        assert output.read_text() == "the old output"
        assert sorted(tmp_path.iterdir()) == files
        return result.stderr

    return refuse


def test_absent_input(refusal, tmp_path):
    assert "No such file" in refusal(tmp_path / "absent.jar")


def test_source_in_place_of_classes(refusal):
    assert "compile" in refusal(SHOP / "Main.java")


@pytest.mark.parametrize("kind", BAD_JARS)
def test_bad_jar(refusal, shop, tmp_path, kind):
    jar = tmp_path / "bad.jar"
    jar.write_bytes(BAD_JARS[kind](shop.read_bytes()))

    assert refusal(jar).count("\n") == 1


@pytest.mark.parametrize("kind", BAD_CLASSES)
@pytest.mark.parametrize("write", [write_jar, write_folder])
def test_bad_class(refusal, shop, tmp_path, kind, write):
    entries = read_entries(shop)
    entries[MAIN_CLASS] = BAD_CLASSES[kind](entries[MAIN_CLASS])

    assert MAIN_CLASS in refusal(write(tmp_path / "bad", entries))


@pytest.mark.one_jdk
def test_cyclic_hierarchy(refusal, workspace):
    first = read_entries(workspace.compile("class Hen extends Egg {}", "class Egg {}"))
    second = read_entries(workspace.compile("class Hen {}", "class Egg extends Hen {}"))
    entries = {"Hen.class": first["Hen.class"], "Egg.class": second["Egg.class"]}
    message = refusal(write_jar(workspace.folder / "cyclic.jar", entries))

    assert "Hen" in message or "Egg" in message


def test_no_damaged_byte_is_a_fault_in_proxyc(proxyc, shop, tmp_path):
    entries = read_entries(shop)
    code = entries[WAREHOUSE_CLASS]
    faults = {}
    for offset in range(8, len(code), 11):
        damaged = code[:offset] + bytes([code[offset] ^ 5]) + code[offset + 1 :]
        jar = write_jar(tmp_path / "in.jar", entries | {WAREHOUSE_CLASS: damaged})
        result = proxyc.rewrite(jar, tmp_path / "out.jar").result
        if result.status not in (0, 1, 2):
            faults[offset] = (result.status, result.stderr)

    assert faults == {}


def test_unwritable_output(proxyc, shop, tmp_path):
    (tmp_path / "file").write_text("not a folder")
    result = proxyc.run("--pspec", "async.json", shop, "-o", tmp_path / "file/out.jar")

    assert result.status == 2
    assert str(tmp_path / "file") in result.stderr
