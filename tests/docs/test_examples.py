"""The specs that the docs show are run, and the tutorial shows the sample as it is."""

import json
import re

import pytest

from harness import ROOT

pytestmark = pytest.mark.one_jdk

HERE = ROOT / "tests/docs"
EXAMPLE = re.compile(r"```jsonc\n// (\S+)\n(.*?)```", re.DOTALL)
EXAMPLES = {
    name: text
    for page in sorted((ROOT / "docs").glob("*.md"))
    for name, text in EXAMPLE.findall(page.read_text())
}
TRACED = {
    "version": 1,
    "extends": "wrappers.json",
    "ispec": "traced.json",
    "introduce": {"id": "index", "kind": "traced", "allocation": "com.acme.Index"},
}
# For each pspec: the part of the program to run, and what that then prints.
RUNS = {
    "remote-calls.json": ("fetch", ["queued", "fetched", "packed", "cached 3.20"]),
    "woven.json": ("fetch", ["queued", "fetched", "packed", "cached 3.20"]),
    "crates.json": ("fetch", ["packed", "fetched", "cached 3.20"]),
    "lazy-indexes.json": ("index", ["started"]),
    "uses-traced.json": ("index", ["traced", "started"]),
    "shop-taint.json": ("form", ["&lt;b>", "tainted data stopped"]),
    "strict-nulls.json": ("null", ["null stopped"]),
    "secrets.json": ("log", ["marked", "transferred", "checked", "logged 20"]),
}


def test_every_example_is_run():
    assert set(EXAMPLES) | {"uses-traced.json"} == {*RUNS, "traced.json", "secret-checks.json"}


@pytest.mark.parametrize("pspec", RUNS)
def test_an_example_does_what_the_docs_say(workspace, pspec):
    for name, text in {**EXAMPLES, "uses-traced.json": json.dumps(TRACED)}.items():
        workspace.write(name, text)
    workspace.libraries.append(workspace.compile(*(HERE / "lib").rglob("*.java"), jar="lib.jar"))
    jar = workspace.compile(*(HERE / "acme").rglob("*.java"))
    part, expected = RUNS[pspec]

    rewrite = workspace.rewrite(jar, pspec=workspace.folder / pspec)

    assert "unmatched-rule" not in rewrite.result.stderr
    assert workspace.java(rewrite.output, "com.acme.web.Main", part).lines == expected


def test_the_page_on_hazards_quotes_the_tested_cures():
    def words(text):
        return " ".join(re.sub(r"// warning: .*", "", text).split())

    cures = words((ROOT / "tests/passes/proxies/cures/Cures.java").read_text())
    rules = (ROOT / "docs/hazards.md").read_text().partition("## The rules")[2]
    quotes = [words(quote) for quote in re.findall(r"```java\n(.*?)```", rules, re.DOTALL)]

    assert len(quotes) == 13
    assert [quote for quote in quotes if quote.replace(" ", "") not in cures.replace(" ", "")] == []


def test_the_tutorial_quotes_the_sample():
    files = (path for path in (ROOT / "samples/capability").rglob("*") if path.is_file())
    sample = "\n".join(path.read_text() for path in files)
    tutorial = (ROOT / "docs/tutorial.md").read_text()
    quotes = re.findall(r"```(?:java|json)\n(.*?)```", tutorial, re.DOTALL)

    assert len(quotes) == 4
    assert [quote for quote in quotes if quote not in sample] == []
