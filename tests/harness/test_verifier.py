"""The verifier that judges proxyc's output must itself tell good classes from bad."""

import pytest

from harness import Verification, javac, read_entries, verify, write_jar

RETURNS_INT = bytes.fromhex("11 1234 ac")  # sipush 0x1234; ireturn
RETURNS_INT_AS_REFERENCE = bytes.fromhex("11 1234 b0")  # sipush 0x1234; areturn


def compile_subject(jdk, folder, text):
    source = folder / "Subject.java"
    source.write_text(text)
    return javac(jdk).compile([source], folder / "subject.jar")


@pytest.mark.parametrize("kind", ["class", "interface"])
def test_finds_a_type_error_in_a_method_that_nothing_calls(jdk, tmp_path, kind):
    text = f"{kind} Subject {{ private static int unused() {{ return 0x1234; }} }}"
    sound = compile_subject(jdk, tmp_path, text)
    code = read_entries(sound)["Subject.class"].replace(RETURNS_INT, RETURNS_INT_AS_REFERENCE)
    broken = write_jar(tmp_path / "broken.jar", {"Subject.class": code})

    assert verify(jdk, sound).passed == {"Subject"}
    assert verify(jdk, broken).failed["Subject"].startswith("java.lang.VerifyError")


def test_runs_no_initialiser(jdk, tmp_path):
    jar = compile_subject(jdk, tmp_path, "class Subject { static { System.exit(1); } }")

    assert verify(jdk, jar).passed == {"Subject"}


def test_regressions_are_classes_newly_broken_added_broken_or_lost():
    before = Verification(frozenset({"Kept", "Broken", "Lost"}), {"NeverLinked": "no library"})
    after = Verification(
        frozenset({"Kept", "Added"}),
        {"Broken": "bad", "AddedBroken": "bad", "NeverLinked": "no library"},
    )

    assert after.regressions(before).keys() == {"Broken", "AddedBroken", "Lost"}
