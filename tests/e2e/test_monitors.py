"""The JIT compiles a method only if it can see that its monitors are balanced."""

import pytest

LOCKS = """
    import dev.proxyc.Lazy;
    public class Main {
      static int total;
      static String make() { return "lock"; }
      static void onProxy() {
        String lock = Lazy.invoke(make());
        synchronized (lock) { total += lock.length(); }
      }
      static void onCall() { synchronized (Lazy.invoke(make())) { total++; } }
      static int inFinally(String lock, String other, int count) {
        try {
          synchronized (lock) {
            try {
              synchronized (other) { if (count > 0) return other.length() + count; }
            } finally {
              total += lock.length();
            }
          }
        } finally {
          total += other.length();
        }
        return 0;
      }
      static void inLoop(String lock) {
        for (int i = 0; i < 3; i++) {
          synchronized (lock) {
            lock = Lazy.invoke(make());
            if (i == 1) continue;
            total += lock.length();
          }
        }
      }
      static void onAlias(String lock) {
        String alias = lock;
        total += alias.length();
        synchronized (lock) { total += alias.length(); }
      }
      synchronized void whole(String text) { synchronized (Main.class) { total += text.length(); } }
      public static void main(String[] args) {
        onProxy();
        onCall();
        int sum = inFinally(Lazy.invoke(make()), Lazy.invoke(make()), Lazy.invoke(make().length()));
        inLoop(Lazy.invoke(make()));
        onAlias(Lazy.invoke(make()));
        new Main().whole(Lazy.invoke(make()));
        System.out.println("total " + (total + sum));
      }
    }
"""
COMPILE_MAIN = [
    "-Xcomp",
    "-XX:CompileCommand=quiet",
    "-XX:CompileCommand=compileonly,Main::*",
    "-XX:+PrintCompilation",
    "-Xlog:monitormismatch=info",
]


@pytest.mark.every_compiler
def test_synchronized_code_is_still_compiled(workspace):
    jar = workspace.compile(LOCKS)
    for options in ([], ["--flow-insensitive"]):
        class_path = [workspace.rewrite(jar, *options).output, *workspace.class_path]
        result = workspace.jdk.java("Main", class_path=class_path, options=COMPILE_MAIN).check()

        assert "total 41" in result.stdout
        assert "inFinally" in result.stdout
        assert "mismatch" not in result.stdout
        assert "COMPILE SKIPPED" not in result.stdout
