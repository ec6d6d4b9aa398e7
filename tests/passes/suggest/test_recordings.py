"""Ranking by the flight recordings that real JVMs write."""

import json
import random

import pytest

from harness import Workspace, all_jdks, javac, run
from passes.suggest.support import suggest, suggestions

PROGRAM = """
    import java.net.*; import java.util.List;

    public class Main {
      static String get(int millis) {
        try {
          Thread.sleep(millis);
        } catch (InterruptedException e) {
          throw new IllegalStateException(e);
        }
        return "";
      }

      public static void main(String[] args) throws Exception {
        for (int i = 0; i < args.length; i++) System.out.print(get(i));
        System.out.print(List.of(30, 31).stream().map(Main::get).toList());
        System.out.print(get(150) + get(151));
        try (var server = new ServerSocket(0, 9, InetAddress.getLoopbackAddress())) {
          new Thread(() -> answer(server)).start();
          for (int i = 0; i < 100; i++) System.out.print(ask(server.getLocalSocketAddress(), i));
        }
      }

      static int ask(SocketAddress server, int question) throws Exception {
        try (Socket socket = new Socket()) {
          socket.connect(server);
          return question + socket.getInputStream().read();
        }
      }

      static void answer(ServerSocket server) {
        while (true) {
          try (Socket socket = server.accept()) {
            get(4);
          } catch (java.io.IOException e) {
            return;
          }
        }
      }
    }
"""
NEVER_RUN, STREAM, ROW, SHORT_WAITS = 14, 15, 16, 19


@pytest.fixture(scope="module", params=all_jdks(), ids=lambda jdk: jdk.name)
def recorded(request, tmp_path_factory, proxyc):
    workspace = Workspace(tmp_path_factory.mktemp("jfr"), javac(request.param), proxyc)
    jar = workspace.compile(PROGRAM)
    file = workspace.folder / "run.jfr"
    option = f"-XX:StartFlightRecording=filename={file}"
    run(workspace.jdk.tool("java"), "-XX:TieredStopAtLevel=1", option, "-cp", jar, "Main").check()
    return workspace, jar, file


def slept_millis(workspace, file, line):
    """What the JDK's own reader finds below that line of main."""
    words = ["print", "--json", "--stack-depth", "64", "--events", "jdk.ThreadSleep", file]
    events = json.loads(run(workspace.jdk.tool("jfr"), *words).check().stdout)["recording"][
        "events"
    ]
    return 1000 * sum(
        float(event["values"]["duration"].removeprefix("PT").removesuffix("S"))
        for event in events
        for frame in event["values"]["stackTrace"]["frames"]
        if (frame["method"]["name"], frame["lineNumber"]) == ("main", line)
    )


def test_the_recorded_time_decides_the_order(recorded):
    workspace, jar, file = recorded
    measured = {
        each["line"]: each["measured_ms"] for each in suggestions(*recorded[:2], "--jfr", file)
    }

    assert [each["line"] for each in suggestions(workspace, jar)][:2] == [SHORT_WAITS, NEVER_RUN]
    assert list(measured.values()) == sorted(measured.values(), reverse=True)
    assert measured[NEVER_RUN] == 0
    assert measured[STREAM] >= 60
    assert measured[SHORT_WAITS] > 0
    assert measured[ROW] == pytest.approx(slept_millis(workspace, file, ROW), abs=1)


def test_every_chunk_counts(recorded):
    workspace, jar, file = recorded
    twice = workspace.folder / "twice.jfr"
    twice.write_bytes(2 * file.read_bytes())
    once, doubled = (suggestions(workspace, jar, "--jfr", each)[0] for each in (file, twice))

    assert doubled["measured_ms"] == pytest.approx(2 * once["measured_ms"], abs=1)


def test_a_recording_of_another_program_is_warned_of(recorded):
    workspace, _, file = recorded
    result = suggest(workspace, workspace.proxyc.runtime, "--jfr", file).check()

    assert "run.jfr: no wait or sample in it is in the input's code" in result.stderr


def test_a_damaged_recording_is_refused_or_read(recorded):
    workspace, jar, file = recorded
    whole = file.read_bytes()
    damaged = workspace.folder / "damaged.jfr"
    for contents, cause in [(whole[:-9], "it is cut short"), (b"", "it is not a flight recording")]:
        damaged.write_bytes(contents)
        result = suggest(workspace, jar, "--jfr", damaged)
        assert (result.status, f"damaged.jfr: {cause}" in result.stderr) == (2, True)

    chance = random.Random(1)
    for _ in range(10):
        start = chance.randrange(len(whole))
        damaged.write_bytes(whole[:start] + chance.randbytes(64) + whole[start + 64 :])
        result = suggest(workspace, jar, "--jfr", damaged)
        assert result.status == 0 or (result.status == 2 and "damaged.jfr: " in result.stderr)
