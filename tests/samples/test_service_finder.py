"""samples/service-finder."""

import re
import subprocess
from pathlib import Path

import pytest

from harness import ROOT

LISTENING = "0A"
LOOPBACK = {"0100007F", "0000000000000000FFFF00000100007F"}  # 127.0.0.1, and the same over IPv6.


def listening_addresses(pid):
    """The addresses of a process's own server sockets, as Linux spells them."""
    process = Path(f"/proc/{pid}")
    links = {str(file.readlink()) for file in (process / "fd").iterdir() if file.is_socket()}
    rows = [
        line.split()
        for table in process.glob("net/tcp*")
        for line in table.read_text().splitlines()
    ]
    return [
        row[1].split(":")[0]
        for row in rows
        if row[3] == LISTENING and f"socket:[{row[9]}]" in links
    ]


@pytest.mark.one_jdk
def test_the_command_applies_ten_remote_services_before_and_after(run_sample):
    assert run_sample("service-finder", "0") == (["[BE-NOT-OR-TO!]"], ["[BE-NOT-OR-TO!]"])


def test_two_lines_hold_markers():
    sources = (ROOT / "samples/service-finder").glob("*.java")
    text = "".join(source.read_text() for source in sources)

    assert re.findall(r"\b(?:Async|Lazy|Proxies)\.\w+", text) == ["Async.on", "Lazy.invoke"]


def test_all_ten_searches_are_in_flight_at_once_and_none_is_repeated(rewritten):
    lines = rewritten("service-finder").drive("""
        import java.util.List;
        import java.util.concurrent.*;

        public class Driver {
          public static void main(String[] args) throws Exception {
            Phaser allInFlight = new Phaser(10);
            try (ProviderProcess provider = new ProviderProcess();
                Loopback loopback = new Loopback()) {
              Peer remote = provider.lookUp();
              Peer gated = message -> {
                allInFlight.arriveAndAwaitAdvance();
                remote.receive(message);
              };
              LocalPeer self = loopback.export(new LocalPeer(List.of(gated)));
              ServiceFinder finder = new ServiceFinder(self, task -> new Thread(task).start());
              System.out.println(finder.process("b, a", TextService.names()));
              System.out.println(finder.process("d, c", TextService.names()));
              System.out.println("rounds of searches: " + allInFlight.getPhase());
            }
          }
        }
    """)

    assert lines == ["[A-B!]", "[C-D!]", "rounds of searches: 1"]


def test_the_provider_listens_on_loopback_only_and_ends_with_its_input(rewritten, workspace):
    command = [workspace.jdk.tool("java"), "-cp", rewritten("service-finder").jar, "Provider"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as provider:
        assert int(provider.stdout.readline()) > 0
        addresses = listening_addresses(provider.pid)

    assert addresses
    assert set(addresses) <= LOOPBACK
    assert provider.returncode == 0
