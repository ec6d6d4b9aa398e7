"""Help, bad usage, the built-in specs and the form of messages."""

import json
import re

import pytest

from harness import default_jdk

REWRITE = ["--pspec", "async.json", "shop.jar", "-o", "out.jar"]


def test_help_names_every_option_and_status(proxyc):
    result = proxyc.run("--help").check()
    options = "--pspec --ispec -cp --jdk --entry --jobs --report --link-runtime --flow-insensitive"

    assert [option for option in options.split() if option not in result.stdout] == []
    assert "Exit status" in result.stdout
    assert result.stderr == ""


@pytest.mark.parametrize("command", ["explain", "dump", "specs"])
def test_each_command_has_help(proxyc, command):
    assert f"Usage: proxyc {command}" in proxyc.run(command, "--help").check().stdout


def test_version(proxyc):
    assert re.fullmatch(r"proxyc \d+\.\d+\.\d+\n", proxyc.run("--version").check().stdout)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ([], "Usage"),
        (REWRITE[2:], "--pspec"),
        (REWRITE[:3], "--output"),
        ([*REWRITE, "--bogus"], "--bogus"),
        ([*REWRITE, "--jobs", "0"], "--jobs"),
        ([*REWRITE, "--jdk", "."], "not a JDK"),
        ([*REWRITE, "--entry", "shop.Absent"], "shop.Absent"),
        ([*REWRITE, "--ispec", "absent.json"], "absent.json"),
        (["--pspec", "asinc.json", *REWRITE[2:]], 'did you mean "async'),
        (["@absent.txt"], "absent.txt"),
        (["specs", "absent"], "absent"),
        (["dump", "shop.jar", "Absent.method"], "Absent.method"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_usage_is_status_2(proxyc, shop, tmp_path, arguments, named):
    (tmp_path / "shop.jar").write_bytes(shop.read_bytes())
    result = proxyc.run(*arguments, cwd=tmp_path)

    assert (result.status, result.stdout) == (2, "")
    assert named in result.stderr
    assert not (tmp_path / "out.jar").exists()


def test_specs_lists_the_built_in_specs(proxyc):
    listed = set(re.findall(r"^  (\S+\.json) ", proxyc.run("specs").check().stdout, re.MULTILINE))

    assert listed >= {"async.json", "stress.json", "completed.json", "inline.json"}


def test_a_printed_spec_works_as_a_file(proxyc, shop, tmp_path):
    mine = tmp_path / "mine.json"
    mine.write_text(proxyc.run("specs", "async.json").check().stdout)
    built_in = proxyc.rewrite(shop, tmp_path / "built-in.jar").check()
    copied = proxyc.rewrite(shop, tmp_path / "copied.jar", pspec=mine).check()

    assert copied.output.read_bytes() == built_in.output.read_bytes()


def test_a_file_hides_the_built_in_spec_of_its_name(proxyc, shop, tmp_path):
    spec = {"version": 1, "name": "none", "extends": ["wrappers.json"]}
    (tmp_path / "async.json").write_text(json.dumps(spec))
    result = proxyc.run("--pspec", "async.json", shop, "-o", "out.jar", cwd=tmp_path).check()

    assert "0 introductions" in result.stderr


def test_arguments_come_from_a_file(proxyc, shop, tmp_path):
    (tmp_path / "arguments").write_text(
        f'# Options\n--pspec async.json --jdk "{default_jdk().home}"\n"{shop}"\n-o "thé out.JAR"\n',
        encoding="utf-8",
    )
    proxyc.run("@arguments", cwd=tmp_path).check()
    direct = proxyc.rewrite(shop, tmp_path / "direct.jar").check()

    assert (tmp_path / "thé out.JAR").read_bytes() == direct.output.read_bytes()


def test_success_is_one_line_on_standard_error(proxyc, shop, tmp_path):
    usual = proxyc.rewrite(shop, tmp_path / "out.jar").check().result
    quiet = proxyc.rewrite(shop, tmp_path / "out.jar", "--quiet").check().result

    assert re.fullmatch(r"proxyc: wrote \S+out\.jar: 1 introduction, .*\n", usual.stderr)
    assert usual.stdout + quiet.stdout + quiet.stderr == ""


@pytest.mark.one_jdk
def test_errors_give_path_line_and_rule_and_keep_the_old_output(workspace):
    jar = workspace.compile("""
        package com.acme;
        public class Main {
          static class Nested {
            Object wrong(Object value) { return dev.proxyc.Lazy.invoke(value); }
          }
          int wasted() { return dev.proxyc.Async.invoke(toString()).length(); }
        }
    """)
    old = workspace.write("out.jar", "the old output")
    rewrite = workspace.try_rewrite(jar)

    assert (rewrite.result.status, rewrite.result.stdout) == (1, "")
    assert [(m.file, m.line, m.level, m.rule) for m in rewrite.messages if m.level != "note"] == [
        ("com/acme/Main.java", 4, "error", "no-call-to-defer"),
        ("com/acme/Main.java", 6, "warning", "claimed-at-once"),
    ]
    assert old.read_text() == "the old output"
