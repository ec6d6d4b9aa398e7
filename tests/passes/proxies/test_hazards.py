"""Each file of hazards/ gets exactly the warnings of hazards that its lines are marked with."""

import json
from functools import cache
from pathlib import Path

import pytest

from cases.case import Case
from harness import Workspace, fetch
from harness.frameworks import HIBERNATE, SPRING, SPRING_DATA

FOLDER = Path(__file__).parent / "hazards"
CASES = [Case(file) for file in sorted(FOLDER.glob("*.java"))]
DROPPED = """
    public class Main {
      static String check() { throw new SecurityException(); }

      public static void main(String[] args) {
        dev.proxyc.Async.invoke(check());
      }
    }
"""


@pytest.fixture(scope="session")
def messages_by(proxyc, tmp_path_factory):
    @cache
    def rewrite(compiler):
        workspace = Workspace(tmp_path_factory.mktemp("hazards"), compiler, proxyc)
        workspace.libraries += fetch(*SPRING, *HIBERNATE, *SPRING_DATA)
        workspace.libraries.append(workspace.compile(*FOLDER.glob("lib/*.java"), jar="lib.jar"))
        jar = workspace.compile(*(case.source for case in CASES))
        return workspace.rewrite(jar, "--severity", "claimed-at-once=off").messages

    return rewrite


@pytest.mark.every_compiler
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_the_marked_lines_are_warned_of(case, compiler, messages_by):
    messages = [each for each in messages_by(compiler) if each.file == case.source.name]
    warned = {(each.line, each.level, each.rule) for each in messages if each.level != "note"}

    assert warned == case.marked_messages


@pytest.mark.one_jdk
class TestLevels:
    @pytest.fixture
    def jar(self, workspace):
        return workspace.compile(DROPPED)

    def spec(self, workspace, **sections):
        text = json.dumps({"version": 1, "extends": "async.json", **sections})
        return workspace.write("levels.json", text)

    @pytest.mark.parametrize("flags", [["--werror"], ["--severity", "may-go-unclaimed=error"]])
    def test_an_error_fails_the_build_and_writes_no_output(self, workspace, jar, flags):
        rewrite = workspace.try_rewrite(jar, *flags)

        assert rewrite.result.status == 1
        assert (rewrite.messages[0].level, rewrite.messages[0].line) == ("error", 5)
        assert not rewrite.output.exists()

    def test_a_flag_overrides_the_spec_and_werror(self, workspace, jar):
        spec = self.spec(workspace, rules={"id": "may-go-unclaimed", "severity": "error"})
        flags = ["--werror", "--severity", "may-go-unclaimed=off"]

        assert workspace.try_rewrite(jar, pspec=spec).result.status == 1
        assert workspace.rewrite(jar, *flags, pspec=spec).messages == []

    @pytest.mark.parametrize(("rule", "count"), [("may-go-unclaimed", 0), ("racing-write", 1)])
    def test_a_spec_allows_a_rule_in_some_code(self, workspace, jar, rule, count):
        spec = self.spec(workspace, allow={"id": "ours", "within": "Main", "rules": rule})
        levels = [each.level for each in workspace.rewrite(jar, pspec=spec).messages]

        assert levels.count("warning") == count

    def test_an_unknown_rule_is_refused(self, workspace, jar):
        result = workspace.try_rewrite(jar, "--severity", "racing-read=off").result

        assert result.status == 2
        assert "'racing-read' is not one of" in result.stderr

    def test_the_report_and_sarif_have_both_lines_and_the_remedy(self, workspace, jar):
        sarif = workspace.folder / "out.sarif"
        rewrite = workspace.rewrite(
            jar, "--sarif", sarif, "--source-root", workspace.folder / "src"
        )
        [message] = rewrite.report["messages"]
        [result] = json.loads(sarif.read_text())["runs"][0]["results"]
        steps = result["codeFlows"][0]["threadFlows"][0]["locations"]
        places = [step["location"]["physicalLocation"] for step in steps]

        assert (message["line"], [note["line"] for note in message["notes"]]) == (5, [6])
        assert "Async.scope" in message["fix"]
        assert result["ruleId"] == "may-go-unclaimed"
        assert message["fix"] in result["message"]["text"]
        assert [place["region"]["startLine"] for place in places] == [6, 5]
        assert places[0]["artifactLocation"]["uri"].endswith("src/Main.java")
