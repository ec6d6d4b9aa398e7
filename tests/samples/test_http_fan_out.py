"""samples/http-fan-out."""

import pytest


@pytest.mark.one_jdk
def test_the_command_gives_the_same_total_and_is_serial_before(run_sample):
    before, after = run_sample("http-fan-out")

    assert before == ["75 units in 6 warehouses", "most requests in flight: 1"]
    assert after[0] == before[0]


def test_every_request_is_in_flight_at_once_and_a_failure_reaches_the_caller(rewritten):
    lines = rewritten("http-fan-out").drive("""
        import java.io.IOException;
        import java.util.*;
        import java.util.concurrent.Phaser;

        public class Driver {
          public static void main(String[] args) throws Exception {
            Phaser allInFlight = new Phaser(4);
            try (StockServer server = new StockServer(name -> {
              allInFlight.arriveAndAwaitAdvance();
              return name.equals("atlantis") ? null : name.length();
            })) {
              StockClient client = new StockClient(server.uri());
              System.out.println(client.totalStock(List.of("a", "bb", "ccc", "dddd")));
              System.out.println(server.mostInFlight() + " in flight");
              client.totalStock(List.of("a", "bb", "ccc", "atlantis"));
            } catch (IOException e) {
              System.out.println(e.getMessage());
            }
          }
        }
    """)

    assert lines == ["10", "4 in flight", "status 404 for atlantis"]
