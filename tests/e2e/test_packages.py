"""Added code obeys the access rules between packages, and initialises classes in the same order."""

import pytest

pytestmark = pytest.mark.every_compiler

LIBRARY = [
    """
    package lib;
    class Hidden {
      public String pass(String value) { return value; }
      public static String inherited(String value) { return value; }
      @Override public String toString() { return "hidden"; }
    }
    """,
    """
    package lib;
    import dev.proxyc.Lazy;
    public class Open extends Hidden {
      public interface Sink { String take(String value); }
      private static class Private implements Sink { public String take(String v) { return v; } }
      public static class Left extends Hidden {}
      public static class Right extends Hidden {}
      public Open() {}
      protected Open(String unused) {}
      public static Sink sink() { return new Private(); }
      public static Hidden hidden() { return Lazy.invoke(new Hidden()); }
      public static Hidden[] several() { return new Hidden[] {hidden()}; }
      public static String show(Hidden hidden) { return "shown " + hidden; }
      protected String guarded(String value) { return value; }
      protected static String guardedStatic(String value) { return value; }
      String local(String value) { return "lib " + value; }
      public String callLocal(String value) { return local(value); }
    }
    """,
]
CLIENT = """
    import dev.proxyc.Lazy;
    import lib.Open;
    public class Main extends Open {
      Main() { super(make("unused")); }
      static String loud(String name) { System.out.println("made " + name); return name; }
      static String make(String name) { return Lazy.invoke(loud(name)); }
      static String quiet(String name) { return Lazy.invoke(name.trim()); }
      static void print(Object value) { System.out.println(value); }
      String local(String value) { return "main " + value; }
      class Inner { String reach(String value) { return guarded(value); } }
      void run() throws Exception {
        String late = new Inner().reach(super.guarded(guardedStatic(make("late"))));
        String deferred = Lazy.invoke(guarded(late));
        print("passed");
        print(deferred);
      }
      public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.run();
        print(main.callLocal(quiet("a")) + " " + main.local(quiet("b")));
        print(main.pass(quiet("c")) + Open.inherited(quiet("d")) + Open.sink().take(quiet("e")));
        print(Open.show(Open.hidden()));
        print(Open.show(Open.several()[0]));
        Object hidden = Lazy.invoke((Object) Open.hidden());
        print(hidden);
        print(Lazy.invoke(Open.show(new Open.Left())));
        Open.Left left = Lazy.invoke(new Open.Left());
        print(Open.show(args.length == 0 ? left : new Open.Right()));
        Object either = args.length == 0 ? Lazy.invoke(new Open.Left()) : (Object) new Open.Right();
        print(either);
        print(Lazy.invoke(new StringBuilder("f").length()));
      }
    }
"""
INITIALIZERS = """
    import dev.proxyc.*;
    public class Main {
      static String say(String text) { System.out.println(text); return text; }
      interface Step { String NAME = say("Step"); String pass(String value); }
      static class Used implements Step {
        static { say("Used"); }
        public String pass(String value) { return value; }
      }
      static class Unused implements Step {
        static { say("Unused"); }
        public String pass(String value) { return value; }
      }
      static class Deferred { static { say("Deferred"); } static String get() { return "got"; } }
      static class Base { static { say("Base"); } static String same(String v) { return v; } }
      static class Derived extends Base { static { say("Derived"); } }
      static class Eager {
        private static final String VALUE = Async.invoke(compute());
        static final int LENGTH = VALUE.length();
        static String compute() { return "computed"; }
      }
      static String run(Step step, String value) { return step.pass(value); }
      public static void main(String[] args) {
        String value = run(new Used(), Derived.same(Lazy.invoke(Deferred.get())));
        say("passed");
        say(value + Eager.LENGTH);
      }
    }
"""
WORKER = """
    import dev.proxyc.Lazy;
    public class Main {
      record Worker(Main main) implements Runnable {
        public void run() { System.out.println(main.pass(Lazy.invoke("passed".trim()))); }
      }
      static {
        Thread thread = new Thread(new Worker(new Main()));
        thread.start();
        try { thread.join(); } catch (InterruptedException e) { throw new AssertionError(e); }
      }
      String pass(String value) { return value; }
      public static void main(String[] args) { System.out.println("initialised"); }
    }
"""


def test_inaccessible_and_protected_members(workspace):
    output = workspace.rewrite(workspace.compile(*LIBRARY, CLIENT)).output

    assert workspace.java(output).lines == [
        "made unused",
        "passed",
        "made late",
        "late",
        "lib a main b",
        "cde",
        "shown hidden",
        "shown hidden",
        "hidden",
        "shown hidden",
        "shown hidden",
        "hidden",
        "1",
    ]


def test_classes_are_initialised_only_when_used(workspace):
    output = workspace.rewrite(workspace.compile(INITIALIZERS)).output

    assert workspace.java(output).lines == ["Used", "Base", "passed", "Deferred", "got8"]


def test_an_instance_method_does_not_wait_for_its_class(workspace):
    output = workspace.rewrite(workspace.compile(WORKER)).output

    assert workspace.java(output).lines == ["passed", "initialised"]
