"""Class files from before stack map frames, in which `finally` is a subroutine."""

import dataclasses

import pytest

from harness import fetch, run
from harness.jdk import QUICK_START

JAVA_1_4 = """
    public class Main {
      interface Source { String open(String name); }
      static class Files implements Source {
        public String open(String name) { return (String) dev.proxyc.Lazy.invoke(make(name)); }
      }
      private String kept;
      static String make(String name) { Console.print("made " + name); return name; }
      static String guarded(Source source, boolean fail) {
        String first = (String) dev.proxyc.Lazy.invoke(make("first"));
        String second = (String) dev.proxyc.Lazy.invoke(make("second"));
        try {
          try {
            if (fail) throw new IllegalStateException();
            return first;
          } finally {
            Console.print("inner");
            synchronized (second) { second = source.open("third"); }
          }
        } catch (IllegalStateException e) {
          return second;
        } finally {
          Console.print("outer " + second.length());
        }
      }
      public static void main(String[] args) {
        String unused = guarded(new Files(), false);
        Console.print(guarded(new Files(), true));
      }
    }
"""

# The old compiler can read only the plainest class files, so it is given these.
MARKER = """
    package dev.proxyc;
    public class Lazy { public static Object invoke(Object call) { return call; } }
"""
CONSOLE = "public class Console { public static void print(String s) { System.out.println(s); } }"


def compile_old(workspace, level, target):
    stubs = workspace.compile(MARKER, jar="stubs.jar", options=["--release", "8"])
    base = workspace.folder / "base"
    chosen = ["--dir", base, "--include", "regex:/java.base/java/(lang|io)/[^/]*"]
    run(
        workspace.jdk.tool("jimage"), "extract", *chosen, workspace.jdk.home / "lib/modules"
    ).check()

    command = (workspace.jdk.tool("java"), *QUICK_START, "-jar", *fetch("ecj-old"))
    return dataclasses.replace(workspace.compiler, command=command).compile(
        [workspace.write("Main.java", JAVA_1_4)],
        workspace.folder / "in.jar",
        [stubs, *workspace.libraries],
        ["-g", "-nowarn", level, "-target", target, "-bootclasspath", f"{base}/java.base"],
    )


@pytest.mark.one_jdk
@pytest.mark.parametrize(("level", "target"), [("-1.3", "1.1"), ("-1.4", "1.4")])
def test_subroutines(workspace, level, target):
    console = workspace.compile(CONSOLE, jar="console.jar", options=["--release", "8"])
    workspace.libraries.append(console)
    jar = compile_old(workspace, level, target)
    lines = workspace.java(workspace.rewrite(jar).output).lines
    stressed = workspace.rewrite(jar, pspec="stress.json", output="stressed.jar")

    assert " jsr" in workspace.proxyc.run("dump", jar).check().stdout
    assert lines == ["inner", "made second", "made third", "outer 5"] * 2 + ["third"]
    assert workspace.java(stressed.output).lines == workspace.java(jar).lines
