"""Added code initialises, waits for and loads no class that the original did not."""

import pytest

from e2e.serial import run_both

pytestmark = pytest.mark.one_jdk

SERVER = """
    import dev.proxyc.*;
    import java.util.function.Supplier;
    public class Main {{
      static class Names {{
        static String host() {{ return "alpha"; }}
        String greet() {{ return Lazy.invoke(host()); }}
      }}
      static class Base implements Runnable {{
        {in_base}
        volatile String name;
        Base start() {{
          Thread thread = new Thread(this);
          thread.setDaemon(true);
          thread.start();
          try {{ thread.join(20_000); }} catch (InterruptedException e) {{ throw new Error(e); }}
          System.out.println(name);
          return this;
        }}
        public void run() {{}}
      }}
      static class Server extends Base {{
        {in_server}
        static void touch() {{}}
        private String secret() {{ return "secret"; }}
        private String pass(String text) {{ return text; }}
        String relay(String text) {{ return text; }}
        public void run() {{ {body} }}
      }}
      public static void main(String[] args) {{ Server.touch(); }}
    }}
"""
INSTANCE = "static final Base INSTANCE = new Server().start();"
BODIES = {
    "guard": "name = new Names().greet();",
    "twin": "name = pass(relay(new Names().greet()));",
    "outline": "name = Lazy.invoke(Names.host());",
    "private-outline": "name = Async.invoke(secret());",
    "capture": """
        String text = new Names().greet();
        Supplier<String> both = () -> text + secret();
        name = both.get();
    """,
}


@pytest.mark.parametrize("owner", ["in_server", "in_base"])
@pytest.mark.parametrize("body", BODIES)
def test_a_thread_runs_instance_methods_while_their_class_is_initialised(workspace, owner, body):
    places = {"in_base": "", "in_server": "", owner: INSTANCE}
    _, lines = run_both(workspace, SERVER.format(body=BODIES[body], **places))
    assert lines != ["null"]


RECORDER = """
    import java.net.*;
    import java.util.*;
    public class Recorder extends URLClassLoader {
      final Set<String> asked = new TreeSet<>();
      Recorder(URL jar) { super(new URL[] {jar}, Recorder.class.getClassLoader()); }
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("App")) return super.loadClass(name, resolve);
        if (!name.endsWith("$proxyc")) asked.add(name);
        if (name.contains("Absent")) throw new ClassNotFoundException(name);
        Class<?> known = findLoadedClass(name);
        return known != null ? known : findClass(name);
      }
      public static void run(Class<?> main) throws Exception {
        Recorder loader = new Recorder(main.getProtectionDomain().getCodeSource().getLocation());
        ((Runnable) loader.loadClass("App").getConstructor().newInstance()).run();
        System.out.println(loader.asked);
      }
    }
"""
LAUNCHER = """
    public class Main {
      public static void main(String[] args) throws Exception { Recorder.run(Main.class); }
    }
"""
APP = """
    import dev.proxyc.*;
    public class App implements Runnable {{
      interface View {{ String show(String text); }}
      static class Absent implements View {{
        {annotation} public String show(String text) {{ return text; }}
      }}
      static class Text implements View {{
        public String show(String text) {{ return "text"; }}
      }}
      static class Other {{ static View make() {{ return new Absent(); }} }}
      static View choose() {{ return Boolean.getBoolean("other") ? Other.make() : new Text(); }}
      public void run() {{ System.out.println(choose().show(Lazy.invoke(" x ".trim()))); }}
    }}
"""


def test_a_guard_loads_no_class(workspace):
    app = APP.format(annotation="")
    rewrite, lines = run_both(workspace, LAUNCHER, app, library=[RECORDER])
    assert rewrite.summary["twins"] == 2
    assert "Absent" not in lines[1]


def test_an_asynchronous_override_may_be_absent(workspace):
    workspace.libraries.append(workspace.compile(RECORDER, jar="library.jar"))
    jar = workspace.compile(LAUNCHER, APP.format(annotation="@Asynchronous"))
    assert workspace.java(workspace.rewrite(jar).output).lines[0] == "text"


def test_a_cast_of_null_may_name_a_class_that_is_absent(workspace):
    library = workspace.compile("public class Toolkit {}", jar="toolkit.jar")
    workspace.libraries.append(library)
    jar = workspace.compile("""
        import dev.proxyc.Lazy;
        public class Main {
          static class Window extends Toolkit {}
          static Window none() { return null; }
          static <T> T same(T value) { return value; }
          public static void main(String[] args) {
            String text = same(Lazy.invoke(" a ".trim()));
            Window window = same(Lazy.invoke(none()));
            System.out.println(text + (window == null));
          }
        }
    """)
    output = workspace.rewrite(jar).output
    workspace.libraries.clear()
    assert workspace.java(output).lines == workspace.java(jar).lines == ["atrue"]
