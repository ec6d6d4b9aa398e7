"""Names from the input stay text, whatever is in them."""

import json
import re

import pytest

from harness import read_entries, write_jar

pytestmark = pytest.mark.one_jdk

PROGRAM = """
    import dev.proxyc.*;
    public class Main {
      static class CCCCCCCCCCCCCCCCCCCC {
        @Tainted static String MMMMMMMMMMMMMMMMMMMM(@Untainted String VVVVVVVVVVVVVVVVVVVV) {
          return VVVVVVVVVVVVVVVVVVVV.trim();
        }
      }
      static void run() {
        String text = Async.invoke(CCCCCCCCCCCCCCCCCCCC.MMMMMMMMMMMMMMMMMMMM("a"));
        System.out.println(CCCCCCCCCCCCCCCCCCCC.MMMMMMMMMMMMMMMMMMMM(text));
        System.out.println(Async.invoke(CCCCCCCCCCCCCCCCCCCC.MMMMMMMMMMMMMMMMMMMM("b")));
      }
    }
"""
# The JVM allows all of these in a name: quotes, escapes, format fields, a terminal's two ways to
# start a command, line ends, and a mark that reverses the text after it.
ODD = '"\\{}%s\x1b\x07\x9b\n\r\u202e'
UNSAFE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def disguised(data):
    for letter in b"CMV":
        data = data.replace(bytes([letter]) * 20, ODD.encode().ljust(20, bytes([letter])))
    return data


@pytest.fixture
def jar(workspace):
    entries = read_entries(workspace.compile(PROGRAM)).items()
    source = b'"\\\x1b\n#.jav'
    assert len(source) == len("Main.java")
    renamed = {
        disguised(name.encode()).decode(): disguised(data).replace(b"Main.java", source)
        for name, data in entries
    }
    return write_jar(workspace.folder / "odd.jar", renamed)


def test_messages_have_no_control_character_and_no_forged_line(workspace, jar):
    both = ["--pspec", "async", "--pspec", "taint"]
    outputs = [
        workspace.rewrite(jar).result.stderr,
        workspace.check(jar, pspec="taint").stdout,
        workspace.proxyc.run("explain", *both, jar).check().stdout,
    ]
    for text in outputs:
        assert "MM" in text
        assert not UNSAFE.search(text)
        assert all(
            re.match(r' *("\\\\x1b|proxyc: |to let it wait|$)', line) for line in text.split("\n")
        )
    assert not UNSAFE.search(workspace.proxyc.run("dump", *both, jar).check().stdout)


def test_json_and_sarif_keep_the_names_whole(workspace, jar):
    report = workspace.rewrite(jar).report
    findings = json.loads(workspace.check(jar, "--format", "json", pspec="taint").stdout)
    sarif = json.loads(workspace.check(jar, "--format", "sarif", pspec="taint").stdout)

    (result,) = sarif["runs"][0]["results"]
    assert ODD in report["introductions"][0]["call"]
    assert ODD in findings["findings"][0]["message"]
    assert ODD.replace("{}", "{{}}") in result["message"]["text"]
    uri = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
    assert uri == "%22%5C%1B%0A%23.jav"


def test_dot_has_each_name_inside_one_quoted_label(workspace, jar):
    graph = workspace.proxyc.run("explain", "--pspec", "async", "--dot", jar).check().stdout
    nodes = [line for line in graph.splitlines() if "label=" in line]

    assert len(nodes) > 2
    assert all(re.fullmatch(r'\d+ ?\[label="([^"\\]|\\.)*", fillcolor=\w+\];', n) for n in nodes)
    assert not UNSAFE.search(graph)


def test_a_bad_entry_is_named_safely(workspace):
    refused = workspace.try_rewrite(write_jar(workspace.folder / "bad.jar", {ODD + ".class": b"x"}))
    assert refused.result.status == 2
    assert refused.result.stderr.count("\n") == 1
    assert not UNSAFE.search(refused.result.stderr)
