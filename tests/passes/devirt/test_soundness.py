"""Every method and receiver class of a real run must have been predicted."""

from pathlib import Path

import pytest

from corpus.ecj_output import MAIN, compile_with, unpack_sources
from harness import differing_entries, fetch, merge_jars, write_jar
from passes.devirt.tracing import Trace, instrument

FLOWS = Path(__file__).parent / "programs/Flows.java"


def unpredicted(classify, trace, jar, main):
    """For each configuration that misses something, the first few misses."""
    ways = [[analysis, "--entry", main] for analysis in ("cha", "rta", "tsmi", "0cfa")] + [["tsmi"]]
    reports = ((way, classify(jar, "--flow-sets", "--analysis", *way).report) for way in ways)
    misses = {" ".join(way): trace.unpredicted(report)[:20] for way, report in reports}
    return "\n".join(f"{way}: {miss}" for way, missed in misses.items() for miss in missed)


def test_each_way_that_an_object_travels_is_followed(workspace, classify):
    folder = workspace.folder
    services = write_jar(folder / "s.jar", {"META-INF/services/Flows$Item": b"Flows$Provided #\n"})
    jar = merge_jars(folder / "flows.jar", [workspace.compile(FLOWS), services])
    traced = instrument(jar, folder / "traced.jar")
    workspace.jdk.java("Flows", class_path=traced, options=[f"-Dtrace={folder}/trace"]).check()
    trace = Trace.read(folder / "trace")

    assert len(trace.receivers) > 80
    assert unpredicted(classify, trace, jar, "Flows") == ""


@pytest.mark.one_jdk
def test_a_run_of_ecj_is_predicted_and_bound_ecj_compiles_the_same(workspace, classify):
    folder, jdk = workspace.folder, workspace.jdk
    jar = merge_jars(folder / "ecj.jar", fetch("ecj"))
    sources = unpack_sources(folder / "sources")
    traced = instrument(jar, folder / "traced.jar")
    expected = compile_with(jdk, traced, sources, folder / "a.jar", [f"-Dtrace={folder}/trace"])
    trace = Trace.read(folder / "trace")
    bound = workspace.bind(jar)

    assert len(trace.methods) > 3000
    assert unpredicted(classify, trace, jar, MAIN) == ""
    assert bound.summary["bound_sites"] > 10_000
    actual = compile_with(jdk, [bound.output], sources, folder / "b.jar")
    assert differing_entries(expected, actual) == []


def test_the_comparison_notices_a_miss():
    site = {"class": "A", "method": "m", "descriptor": "()V", "receivers": 0}
    report = {"flow_sets": [["B"]], "sites": [site], "reachable": ["A.m()V"]}
    trace = Trace({"A.m()V", "A.n()V"}, {("A.m()V", 0, "B"), ("A.m()V", 0, "C")})

    assert trace.unpredicted(report) == ["A.n()V", "C at call 0 of A.m()V"]
