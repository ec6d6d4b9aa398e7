"""The built-in carriers, against the real libraries. JDK 25 runs the calls on virtual threads."""

from pathlib import Path

import pytest

from harness import fetch
from harness.frameworks import SPRING

PROGRAMS = Path(__file__).parent / "programs"
LIBRARIES = [
    *SPRING,
    "context-propagation",
    "logback-classic",
    "logback-core",
    "opentelemetry-common",
    "opentelemetry-context",
    "slf4j-api",
    "spring-security-core",
    "spring-web",
]


@pytest.fixture
def workspace(workspace):
    workspace.libraries = fetch(*LIBRARIES)
    return workspace


def run(workspace, jar, main, *options):
    quiet = workspace.write(
        "settings/logback.xml", '<configuration><root level="off"/></configuration>'
    )
    class_path = [jar, quiet.parent, *workspace.class_path]
    return workspace.jdk.java(main, class_path=class_path, options=options).check()


def everywhere(name):
    return " ".join([name] * 7)


def test_calls_get_the_context_but_no_transaction_and_leave_none_behind(workspace):
    jar = workspace.rewrite(workspace.compile(PROGRAMS / "Contexts.java")).output
    result = run(workspace, jar, "Contexts")
    assert result.stderr == ""
    assert result.stdout.splitlines() == [
        f"calls: [{everywhere('ann')}]",
        f"suspension: {everywhere('ann')}",
        "transaction: false",
        f"after a failure: {everywhere('null')}",
        f"after an interrupt: {everywhere('null')}",
        f"on a busy thread: {everywhere('bob')}",
        f"after that: {everywhere('own')}",
        f"after a rejection: {everywhere('bob')} true",
    ]

    turned_off = run(workspace, jar, "Contexts", "-Dproxyc.builtInCarriers=false")
    assert turned_off.stdout.startswith("calls: [null null null null null null ann]\n")


def test_a_library_is_left_alone_until_the_program_uses_it(workspace):
    source = """
        import dev.proxyc.Async;
        import org.slf4j.MDC;

        public class Main {
          public static void main(String[] args) {
            System.out.println(Async.invoke(String.valueOf("before")));
            MDC.put("user", "ann");
            System.out.println("user " + Async.invoke(MDC.get("user")));
          }
        }
        """
    jar = workspace.rewrite(workspace.compile(source)).output
    before, after = run(workspace, jar, "Main", "-Xlog:class+load").stdout.split("before\n")
    for package in ["org.slf4j", "org.springframework", "io.micrometer", "io.opentelemetry"]:
        assert f"] {package}." not in before
        assert (f"] {package}." in after) == (package == "org.slf4j")
    assert "user ann\n" in after


@pytest.mark.parametrize("strategy", ["THREADLOCAL", "INHERITABLETHREADLOCAL", "GLOBAL"])
def test_each_of_spring_securitys_strategies_keeps_its_meaning(workspace, strategy):
    source = """
        import dev.proxyc.Async;
        import dev.proxyc.Lazy;
        import org.springframework.security.authentication.TestingAuthenticationToken;
        import org.springframework.security.core.context.*;

        public class Main {
          static void logIn(String name) {
            var user = new TestingAuthenticationToken(name, "");
            SecurityContextHolder.setContext(new SecurityContextImpl(user));
          }

          static String user() {
            return SecurityContextHolder.getContext().getAuthentication().getName();
          }

          public static void main(String[] args) {
            logIn("ann");
            String suspended = Lazy.invoke(user());
            logIn("bob");
            System.out.println(suspended + " " + Async.invoke(user()));
          }
        }
        """
    jar = workspace.rewrite(workspace.compile(source)).output
    result = run(workspace, jar, "Main", f"-Dspring.security.strategy=MODE_{strategy}")
    assert result.stdout == ("bob bob\n" if strategy == "GLOBAL" else "ann bob\n")


def test_an_application_below_the_runtime_has_its_context_carried_and_can_be_undeployed(workspace):
    source = """
        import dev.proxyc.Async;
        import java.util.Locale;
        import java.util.concurrent.Executor;
        import org.slf4j.MDC;
        import org.springframework.context.i18n.LocaleContextHolder;
        import org.springframework.security.core.context.SecurityContextHolder;

        public class App {
          static String describe() {
            return MDC.get("user") + " " + LocaleContextHolder.getLocale();
          }

          public static void serve(Executor pool) {
            SecurityContextHolder.clearContext();
            MDC.put("user", "ann");
            LocaleContextHolder.setLocale(Locale.ITALIAN);
            System.out.println(Async.invoke(describe()) + ", " + Async.invoke(pool, describe()));
            MDC.clear();
            LocaleContextHolder.resetLocaleContext();
          }
        }
        """
    app = workspace.rewrite(workspace.compile(source)).output
    server = workspace.compile(PROGRAMS / "Server.java", jar="server.jar")
    class_path = [server, workspace.proxyc.runtime]
    result = workspace.jdk.java("Server", app, *workspace.libraries, class_path=class_path).check()
    assert result.stdout == "ann it, ann it\ncollected\n"
