"""A program with no race has none once its containers hold proxies."""

from pathlib import Path

import pytest

PROGRAMS = Path(__file__).parent / "programs"

CACHE = """
    import dev.proxyc.Lazy;
    import java.util.*;
    public class Main {
      private static final List<String> ROWS = new ArrayList<>();
      private static final Map<String, String> BY_NAME = new HashMap<>();
      private static String load(String name) { System.out.println("load " + name); return name; }
      public static void main(String[] args) {
        ROWS.add(Lazy.invoke(load("overwritten")));
        ROWS.set(0, Lazy.invoke(load("row")));
        BY_NAME.put("key", Lazy.invoke(load("value")));
        System.out.println("stored " + ROWS.size() + BY_NAME.size());
        ROWS.add(0, Lazy.invoke(load("inserted")));
        System.out.println(ROWS + " " + BY_NAME);
      }
    }
"""


@pytest.fixture
def racing(workspace):
    workspace.libraries.append(workspace.compile(PROGRAMS / "Race.java", jar="race.jar"))
    return workspace


@pytest.mark.parametrize("name", ["Overwriters", "Readers"])
def test_threads_that_share_a_container_see_what_they_did(racing, name):
    original = racing.compile(PROGRAMS / f"{name}.java")
    rewritten = racing.rewrite(original).output
    assert racing.java(rewritten, name).stdout == racing.java(original, name).stdout


def test_code_without_locks_may_be_called_on_two_threads(racing):
    both = racing.compile(
        PROGRAMS / "Registry.java", PROGRAMS / "RegistryClient.java", jar="both.jar"
    )
    rewritten = racing.rewrite(racing.compile(PROGRAMS / "Registry.java")).output
    expected = racing.java(both, "RegistryClient").stdout
    assert racing.java(rewritten, "RegistryClient", also=[both]).stdout == expected


@pytest.mark.one_jdk
def test_a_shared_container_keeps_its_proxies_until_a_change_that_is_not_atomic(workspace):
    rewrite = workspace.rewrite(workspace.compile(CACHE))
    assert workspace.java(rewrite.output).stdout.splitlines() == [
        "stored 11",
        "load row",
        "load inserted",
        "load value",
        "[inserted, row] {key=value}",
    ]
    assert "shared-holder" in {claim["reason"] for claim in rewrite.report["claims"]}
