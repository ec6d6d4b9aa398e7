"""Agents that change the shop's classes as they are loaded."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

from frameworks.shop import EVERYTHING, JSON, SETTINGS, expected
from harness import fetch, merge_jars, run, write_jar
from harness.frameworks import MOCKITO
from harness.jdk import QUICK_START


def run_with_mockito(shop):
    (agent,) = fetch("byte-buddy-agent")
    return shop.run("UnderMockito", MOCKITO, [f"-javaagent:{agent}"])


def test_mockito_injects_stubs_and_verifies(shop):
    assert run_with_mockito(shop) == expected("mockito")


@pytest.mark.forms("async", "stress")
def test_mockito_does_so_from_tests_that_are_rewritten_too(source, tmp_path):
    whole = replace(source, jar=merge_jars(tmp_path / "whole.jar", [source.jar, source.drivers]))

    assert run_with_mockito(whole.rewritten(tmp_path, libraries=MOCKITO)) == expected("mockito")


def run_woven(shop, aspect, folder):
    (weaver,) = fetch("aspectj-weaver")
    settings = f"""
        <aspectj>
          <aspects><aspect name="aspects.{aspect}"/></aspects>
          <weaver><include within="shop..*"/><include within="aspects.*"/></weaver>
        </aspectj>"""
    jar = write_jar(folder / "aop.jar", {"META-INF/aop.xml": settings.encode()})
    options = ["--add-opens=java.base/java.lang=ALL-UNNAMED", f"-javaagent:{weaver}"]
    return shop.run("Tour", options=options, classes=[*shop.class_path, jar])


def test_aspectj_advises_annotated_methods(shop, tmp_path):
    assert run_woven(shop, "ByAnnotation", tmp_path) == expected("aspectj-by-annotation")


def test_aspectj_advises_by_name_the_methods_that_are_kept_whole(source, tmp_path):
    shop = source.rewritten(tmp_path, "--pspec", SETTINGS / "whole-billing.json")

    assert run_woven(shop, "ByName", tmp_path) == expected("aspectj-by-name")


def coverage(shop, stem):
    """For each line that JaCoCo counts, whether any of it ran."""
    agent, cli = fetch("jacoco-agent", "jacoco-cli")
    data, report = stem.with_suffix(".exec"), stem.with_suffix(".xml")
    lines = shop.run("Everything", JSON, [f"-javaagent:{agent}=destfile={data},includes=shop.*"])
    assert lines == expected(*EVERYTHING)
    java = [shop.jdk.tool("java"), *QUICK_START, "-jar", cli]
    run(*java, "report", data, "--classfiles", shop.jar, "--xml", report).check()
    return {
        f"{file.get('name')}:{line.get('nr')}": line.get("ci") != "0"
        for file in ElementTree.parse(report).iter("sourcefile")
        for line in file.iter("line")
    }


@pytest.mark.forms("async", "stress")
def test_jacoco_finds_the_same_lines_covered_and_missed(source, shop, tmp_path):
    before = coverage(replace(source, pspec=None), tmp_path / "before")

    assert set(before.values()) == {True, False}
    assert coverage(shop, tmp_path / "after") == before
