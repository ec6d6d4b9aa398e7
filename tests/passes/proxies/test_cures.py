"""Each hazard is a real bug, and each remedy that its warning names cures it."""

from pathlib import Path

import pytest

from cases.case import Case, reported_in
from harness import fetch
from harness.frameworks import SPRING

FOLDER = Path(__file__).parent / "cures"

# What each method gives in the serial program.
RIGHT = {
    "contextBug": "acme",
    "contextCarried": "acme",
    "contextPassed": "acme",
    "handlerBug": "fallback",
    "handlerRecovered": "fallback",
    "handlerScoped": "fallback",
    "lockBug": "-10 -10",
    "lockClaimed": "-10 -10",
    "lockInside": "-30",
    "raceBug": "1",
    "raceClaimed": "1",
    "raceCopied": "1",
    "raceOfCallsInParts": "2",
    "raceOfCallsThreadSafe": "3",
    "resourceBug": "read",
    "resourceClaimed": "read",
    "resourceOfAVoidCallScoped": "[read]",
    "resourceScoped": "read",
    "transactionBug": "0",
    "transactionOfItsOwn": "1",
    "transactionUnmarked": "0",
    "unclaimedBug": "IllegalStateException",
    "unclaimedClaimed": "IllegalStateException",
    "unclaimedRecovered": "allowed",
    "unclaimedScoped": "IllegalStateException",
}
WRONG = {
    "contextBug": "null",
    "handlerBug": "IllegalStateException",
    "lockBug": "0 -10",
    "raceBug": "0",
    "resourceBug": "closed",
    "transactionBug": "1",
    "unclaimedBug": "allowed",
}


@pytest.fixture
def jar(workspace):
    workspace.libraries += fetch(*SPRING, "h2")
    drivers = workspace.compile(FOLDER / "Late.java", FOLDER / "Main.java", jar="drivers.jar")
    workspace.libraries.append(drivers)
    return workspace.compile(FOLDER / "Cures.java")


def results(workspace, jar):
    return dict(line.split(" ", 1) for line in workspace.java(jar).lines)


def test_only_the_bugs_are_warned_of_and_go_wrong(workspace, jar):
    rewrite = workspace.rewrite(jar, "--severity", "claimed-at-once=off")

    assert reported_in(rewrite.result.stderr) == Case(FOLDER / "Cures.java").marked_messages
    assert results(workspace, rewrite.output) == RIGHT | WRONG


@pytest.mark.one_jdk
def test_the_right_results_are_those_of_the_serial_program(workspace, jar):
    # Without the rewrite, a call fails before Async.recover is reached.
    unrecovered = dict.fromkeys(["handlerRecovered", "unclaimedRecovered"], "IllegalStateException")

    assert results(workspace, jar) == RIGHT | unrecovered
