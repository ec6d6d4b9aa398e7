package dev.proxyc;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.throwing;
import static dev.proxyc.testing.Calls.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.runtime.Futures;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Scenario;
import dev.proxyc.testing.Sleeper;
import java.io.Closeable;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/** Which failures are a scope's, and what it then throws. */
class ScopeFailuresTest {
  @SuppressWarnings("serial")
  static class Down extends RuntimeException {}

  private final Down failure = new Down();
  private final Sleeper sibling = new Sleeper();

  private Object failAfterSibling() throws InterruptedException {
    sibling.awaitBegin();
    throw failure;
  }

  /** A call that is still running well after another has failed. */
  private static Callable<Object> outlasting(Object failed) {
    return () -> {
      Await.until(() -> Proxies.isReady(failed));
      Thread.sleep(200);
      return "slow";
    };
  }

  private void assertFailsWith(Action<Exception> body, Throwable... suppressed) {
    assertSame(failure, assertThrows(Down.class, () -> Async.scope(body)));
    assertEquals(List.of(suppressed), List.of(failure.getSuppressed()));
    assertFalse(Thread.interrupted());
  }

  @Test
  void aFailureEndsTheBodysClaimOfAnotherCall() {
    List<Object> slow = new ArrayList<>();
    assertFailsWith(
        () -> {
          slow.add(async(sibling));
          async(this::failAfterSibling);
          claim(slow.get(0));
        });
    assertTrue(sibling.hasEnded());
    assertThrows(CancellationException.class, () -> claim(slow.get(0)));
  }

  @Test
  void aFailureThatNobodyClaimsIsThrown() {
    assertFailsWith(
        () -> {
          async(sibling);
          async(this::failAfterSibling);
        });
    assertTrue(sibling.hasEnded());
  }

  @Test
  void aFailureInterruptsABodyThatIsBusyWithSomethingElse() {
    assertFailsWith(
        () -> {
          async(this::failAfterSibling);
          sibling.call();
        });
    assertTrue(sibling.hasEnded());
  }

  @Test
  void theBodysOwnFailureInterruptsTheCalls() {
    assertFailsWith(
        () -> {
          async(sibling);
          failAfterSibling();
        });
    assertTrue(sibling.hasEnded());
  }

  @Test
  void aFailureInsideACallEndsThatCallsClaims() {
    Callable<Object> both =
        () -> {
          Object slow = async(sibling);
          async(this::failAfterSibling);
          return claim(slow);
        };
    assertFailsWith(() -> claim(async(both)));
    assertTrue(sibling.hasEnded());
  }

  @Test
  void laterFailuresAreSuppressedEvenFromAnInnerScope() {
    Exception later = new Exception();
    Sleeper grumbling = new Sleeper(later);
    assertFailsWith(
        () -> {
          async(() -> Async.scope(() -> async(grumbling)));
          grumbling.awaitBegin();
          Futures.startVoid(throwing(failure));
        },
        later);
  }

  @Test
  void theEarlierFailureIsThrownWhicheverTheBodyClaims() {
    Exception later = new Exception();
    assertFailsWith(
        () -> {
          Futures.start(Runnable::run, throwing(failure));
          claim(Futures.start(Runnable::run, throwing(later)));
        },
        later);
  }

  @Test
  void aBodyMayTranslateAFailure() {
    Exception unclaimed = new Exception();
    assertFailsWith(
        () -> {
          try {
            Futures.start(Runnable::run, throwing(unclaimed));
            claim(Futures.start(Runnable::run, throwing(new Exception())));
          } catch (Exception caught) {
            throw failure;
          }
        },
        unclaimed);
  }

  @Test
  void aFailureThatAHandlerAbsorbsIsNone() {
    Callable<Object> nested =
        () -> {
          Object failed = Futures.start(throwing(new Down()));
          claim(async(outlasting(failed)));
          return claim(failed);
        };
    Computation<Object, RuntimeException> body =
        () -> {
          Object direct = Futures.start((Exception e) -> "direct", throwing(failure));
          Object indirect = Futures.start((Exception e) -> "indirect", call(nested));
          return List.of(claim(direct), claim(indirect));
        };
    assertEquals(List.of("direct", "indirect"), Async.scope(body));
  }

  @Test
  void aCatchWorksWhileTheBodyWaitsForAnotherCall() {
    Computation<Object, RuntimeException> body =
        () -> {
          Object slow = null;
          try {
            Object failed = Futures.start(throwing(failure));
            slow = async(outlasting(failed));
            return claim(slow) + " " + claim(failed);
          } catch (Down expected) {
            return claim(slow) + " fallback";
          }
        };
    assertEquals("slow fallback", Async.scope(body));
  }

  @Test
  void aCatchAroundEachClaimSkipsOnlyTheFailures() {
    Computation<Object, RuntimeException> body =
        () -> {
          Object failed = Futures.start(throwing(failure));
          List<Object> results = new ArrayList<>();
          for (Object call : List.of(async(outlasting(failed)), failed, async(() -> "fast"))) {
            try {
              results.add(claim(call));
            } catch (RuntimeException expected) {
              results.add("skipped");
            }
          }
          return results;
        };
    assertEquals(List.of("slow", "skipped", "fast"), Async.scope(body));
  }

  @Test
  void aCatchAroundAnotherClaimDoesNotSwallowAFailure() {
    assertFailsWith(
        () -> {
          Object failed = Futures.start(throwing(failure));
          try {
            claim(async(outlasting(failed)));
          } catch (RuntimeException notThrown) {
            throw new AssertionError(notThrown);
          }
        });
  }

  @Test
  @SuppressWarnings("try")
  void otherKindsOfTryDoNotDelayAFailure() {
    assertFailsWith(
        () -> {
          try (Closeable resource = new StringReader("")) {
            Object slow = async(sibling);
            async(this::failAfterSibling);
            claim(slow);
          } catch (ArithmeticException unrelated) {
            throw new AssertionError(unrelated);
          } finally {
            Thread.yield();
          }
        });
  }

  @Test
  void aCatchAroundAnInnerScopeDoesNotDelayItsFailure() {
    Computation<Object, RuntimeException> inner =
        () -> {
          Object slow = async(sibling);
          async(this::failAfterSibling);
          return claim(slow);
        };
    Computation<Object, RuntimeException> outer =
        () -> {
          try {
            return Async.scope(inner);
          } catch (Down expected) {
            return "fallback";
          }
        };
    assertEquals("fallback", Async.scope(outer));
  }

  @Test
  void oneCatchAnswersForEveryCallThatFailedWithItsOperand() {
    Computation<Object, RuntimeException> body =
        () -> {
          try {
            Object failed = Futures.start(throwing(failure));
            Futures.start(with(values -> "second use", failed));
            return claim(Futures.start(with(values -> "first use", failed)));
          } catch (Down expected) {
            return "fallback";
          }
        };
    for (int i = 0; i < 500; i++) {
      assertEquals("fallback", Async.scope(body));
    }
  }

  @Test
  void whatAScopeThrowsIsNotReportedToo() throws Exception {
    assertEquals(List.of(), Scenario.run(ScopeFailuresTest.class, "failOften"));
  }

  static void failOften() {
    for (int i = 0; i < 300; i++) {
      Action<RuntimeException> body =
          () -> {
            Object failed = Futures.start(throwing(new Down()));
            Futures.start(with(values -> 1, failed));
            Futures.startVoid(throwing(new Down()));
            async(new Sleeper());
          };
      assertThrows(Down.class, () -> Async.scope(body));
      assertFalse(Thread.interrupted());
    }
  }
}
