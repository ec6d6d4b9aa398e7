"""A failure that nobody claims goes to the logging library that the application has."""

import pytest

from harness import fetch

SOURCE = """
    import dev.proxyc.Async;

    public class Main {
      static String check() {
        throw new SecurityException("denied");
      }

      public static void main(String[] args) {
        Async.invoke(check());
      }
    }
    """
MESSAGE = "A call started in Main failed, and nothing claimed its result"
LOG4J = ["log4j-api", "log4j-core"]


@pytest.mark.parametrize(
    ("libraries", "stream", "heading"),
    [
        (["slf4j-api", "logback-classic", "logback-core", *LOG4J], "stdout", "dev.proxyc -- "),
        (LOG4J, "stdout", "ERROR dev.proxyc - "),
        (["slf4j-api"], "stderr", "SEVERE: "),
        ([], "stderr", "SEVERE: "),
    ],
    ids=["logback", "log4j", "slf4j-without-provider", "jdk"],
)
def test_it_is_logged_once(workspace, libraries, stream, heading):
    jar = workspace.rewrite(workspace.compile(SOURCE)).output
    pattern = workspace.write(
        "settings/log4j2.properties",
        """
        appender.out.type = Console
        appender.out.name = out
        appender.out.layout.type = PatternLayout
        appender.out.layout.pattern = %level %logger - %message%n
        rootLogger.appenderRef.out.ref = out
        """,
    )
    result = workspace.java(jar, also=[pattern.parent, *(fetch(*libraries) if libraries else [])])
    assert heading + MESSAGE in getattr(result, stream)
    assert (result.stdout + result.stderr).count("java.lang.SecurityException: denied") == 1
