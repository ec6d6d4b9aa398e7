"""What reflection, serialization, stack traces and debuggers see of a rewritten class."""

import re

import pytest

from harness import run
from harness.jdk import QUICK_START

SUBJECTS = """
    package app;
    import dev.proxyc.Lazy;
    import java.io.Serializable;
    import java.util.List;
    public class Subjects {
      public interface Source extends Serializable {
        default String pass(String value) { return value; }
        static String open() { return Lazy.invoke("open".trim()); }
      }
      public static class Bean implements Source {
        private static String cached;
        public List<String> names;
        @Deprecated protected int size;
        public Bean(String name, int size) { this.size = size; }
        @Deprecated public synchronized <T> T keep(@Deprecated T item) throws Error { return item; }
        public String first(String... values) { return cached = Lazy.invoke(values[0].trim()); }
      }
      public enum Mode implements Source { ON; public String pass(String value) { return value; } }
      public record Point(int x) implements Source { public String pass(String v) { return v; } }
    }
"""
CLIENT = """
    package client;
    import app.Subjects.*;
    public class Client {
      public static String use() {
        Bean bean = new Bean(Source.open(), 1);
        return Mode.ON.pass(new Point(1).pass(bean.keep(bean.first("x")))) + bean.pass("");
      }
    }
"""
DESCRIBE = """
    import java.io.ObjectStreamClass;
    import java.lang.reflect.*;
    import java.util.*;
    public class Describe {
      public static void main(String[] args) throws Exception {
        Set<String> lines = new TreeSet<>(List.of(client.Client.use()));
        for (Class<?> type : app.Subjects.class.getDeclaredClasses()) {
          lines.add(type.toGenericString() + ObjectStreamClass.lookup(type).getSerialVersionUID());
          List<Executable> members = new ArrayList<>(List.of(type.getDeclaredMethods()));
          members.addAll(List.of(type.getDeclaredConstructors()));
          for (Executable member : members) {
            boolean isFixed = member instanceof Constructor
                || (member.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) != 0;
            if (member.isSynthetic() && isFixed && member.getAnnotations().length == 0) continue;
            lines.add(member.toGenericString() + Arrays.toString(member.getAnnotations())
                + Arrays.toString(member.getParameters())
                + Arrays.deepToString(member.getParameterAnnotations()));
          }
          for (Field field : type.getDeclaredFields()) {
            if (field.isSynthetic() || Modifier.isPrivate(field.getModifiers())) continue;
            lines.add(field.toGenericString() + Arrays.toString(field.getAnnotations()));
          }
        }
        lines.forEach(System.out::println);
      }
    }
"""
TRACED = """
    import dev.proxyc.Lazy;
    public class Main {
      static String fail() { throw new IllegalStateException(); }
      String measure(String text, long count) {
        int length = text.length();
        return text + count + length;
      }
      public static void main(String[] args) {
        String text = Lazy.invoke(fail());
        try {
          new Main().measure(text, Lazy.invoke(Long.parseLong("1")));
        } catch (IllegalStateException e) {
          e.printStackTrace(System.out);
        }
      }
    }
"""


def test_members_annotations_and_serial_versions_stay(workspace):
    jar = workspace.compile(SUBJECTS, CLIENT, options=["-parameters"])
    workspace.libraries.append(jar)
    outside = workspace.compile(DESCRIBE, jar="outside.jar")
    workspace.libraries.clear()
    rewrite = workspace.rewrite(jar)
    before = workspace.java(jar, "Describe", also=[outside]).lines

    assert rewrite.summary["twins"] >= 4
    assert workspace.java(rewrite.output, "Describe", also=[outside]).lines == before


@pytest.mark.one_jdk
def test_traces_and_debuggers_show_the_users_names_and_lines(workspace):
    output = workspace.rewrite(workspace.compile(TRACED)).output
    trace = workspace.java(output).stdout
    frames = re.findall(r"at Main\.(\S+)\(Main\.java:(\d+)\)", trace)

    assert frames[0] == ("fail", "3")
    for name, line in [("main", "9"), ("measure", "5"), ("main", "11")]:
        assert any(name in method and line == at for method, at in frames), trace

    quick = [f"-J{option}" for option in QUICK_START]
    listing = run(workspace.jdk.tool("javap"), *quick, "-p", "-l", "-cp", output, "Main").check()
    tables = [
        re.findall(r"^ +\d+ +\d+ +\d+ +\$?(\w+) ", method, re.MULTILINE)
        for method in listing.stdout.split("\n\n")
        if "measure" in method and "LocalVariableTable" in method
    ]
    assert tables == [["this", "text", "count"], ["this", "text", "count", "length"]]


@pytest.mark.one_jdk
def test_a_deferred_call_sees_the_same_caller(workspace):
    jar = workspace.compile("""
        import dev.proxyc.*;
        import java.lang.invoke.MethodHandles;
        public class Main {
          interface Nested {
            static Object caller() { return Lazy.invoke(MethodHandles.lookup()).lookupClass(); }
          }
          public static void main(String[] args) throws Exception {
            MethodHandles.Lookup lookup = Async.invoke(MethodHandles.lookup());
            System.out.println(Nested.caller());
            System.out.println(lookup.lookupClass() + " " + lookup.hasFullPrivilegeAccess());
          }
        }
    """)

    assert workspace.java(workspace.rewrite(jar).output).lines == [
        "interface Main$Nested",
        "class Main true",
    ]
