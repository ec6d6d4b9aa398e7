"""samples/blocking-service."""

import pytest

from harness import ROOT, run

SAMPLE = ROOT / "samples/blocking-service"


@pytest.mark.one_jdk
def test_the_command_prints_one_receipt_for_every_version(run_sample):
    receipt = "tea 450, scones 620, jam 380, delivery 500, total 1950"
    before, after = run_sample("blocking-service")

    assert (
        before == after == [f"{name} {receipt}" for name in ("blocking", "manual", "transparent")]
    )


def test_both_conversions_overlap_every_request_and_throw_the_services_exception(rewritten):
    lines = rewritten("blocking-service").drive("""
        import java.util.List;
        import java.util.concurrent.*;
        import service.*;

        public class Driver {
          interface Checkout { String receipt(List<String> basket) throws ServiceException; }

          public static void main(String[] args) throws Exception {
            Phaser allInFlight = new Phaser(3);
            BlockingService prices = request -> {
              allInFlight.arriveAndAwaitAdvance();
              if (request.item().equals("caviar")) throw new ServiceException("sold out");
              return new Response(request.item(), 1);
            };
            Executor threads = task -> new Thread(task).start();
            use(new transparent.Checkout(prices)::receipt);
            use(new manual.Checkout(prices, threads)::receipt);
          }

          static void use(Checkout checkout) throws Exception {
            System.out.println(checkout.receipt(List.of("a", "b", "c")));
            try {
              checkout.receipt(List.of("a", "caviar", "c"));
            } catch (ServiceException e) {
              System.out.println(e.getMessage());
            }
          }
        }
    """)

    assert lines == ["a 1, b 1, c 1, total 3", "sold out"] * 2


@pytest.mark.one_jdk
def test_proxyc_asks_for_the_throws_clause_that_the_conversion_adds(workspace):
    text = (SAMPLE / "transparent/Checkout.java").read_text()
    without = text.replace("quotes) throws ServiceException", "quotes)")
    rewrite = workspace.try_rewrite(workspace.compile(without, *SAMPLE.glob("service/*.java")))

    errors = {message.rule for message in rewrite.messages if message.level == "error"}
    assert errors == {"uncovered-exception"}


def test_the_documented_line_counts_are_the_scripts():
    table = run(SAMPLE / "count-changes").check().stdout

    assert "| `transparent` | 2 | 1 | 0 |" in table
    assert table in (SAMPLE / "README.md").read_text()
