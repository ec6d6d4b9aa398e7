package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Handler;
import dev.proxyc.testing.ManualExecutor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private static final Executor HERE = Runnable::run;

  @Test
  void everyClaimThrowsTheCallsOwnException() {
    for (Throwable failure : List.of(new IOException(), new AssertionError(), new Throwable())) {
      Object proxy = Futures.start(throwing(failure));
      assertSame(failure, assertThrows(Throwable.class, () -> claim(proxy)));
      assertSame(failure, assertThrows(Throwable.class, () -> claim(proxy)));
    }
  }

  @Test
  void theTraceShowsTheStartAndOnlyTheLatestClaim() {
    Object proxy = Futures.start(call(FailuresTest::outlinedCall));
    assertThrows(IOException.class, () -> firstClaimer(proxy));
    StringWriter trace = new StringWriter();
    assertThrows(IOException.class, () -> secondClaimer(proxy))
        .printStackTrace(new PrintWriter(trace));
    assertTrue(trace.toString().matches("(?s).*outlinedCall.*claimed here.*secondClaimer.*"));
    assertFalse(trace.toString().contains("firstClaimer"));
  }

  @Test
  void aClaimedFailureSerializesWithoutTheRuntimesClasses() throws IOException {
    Object proxy = Futures.start(HERE, throwing(new IOException()));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(assertThrows(IOException.class, () -> claim(proxy)));
    }
    String stream = bytes.toString(StandardCharsets.ISO_8859_1);
    assertTrue(stream.contains("claimed here"));
    // 0x72 begins a class descriptor, and two bytes give the length of its name.
    assertFalse(stream.matches("(?s).*\\x72\\x00.dev\\.proxyc.*"));
  }

  @Test
  void aHandlerSuppliesTheResultOnce() {
    IOException failure = new IOException();
    List<Exception> handled = new ArrayList<>();
    Object proxy = Futures.start(HERE, handled::add, throwing(failure));
    assertEquals(true, claim(proxy));
    assertEquals(true, claim(proxy));
    assertEquals(List.of(failure), handled);
  }

  @Test
  void whatAHandlerThrowsBecomesTheProxysException() {
    IOException replacement = new IOException();
    Handler<Object, IOException> handler =
        failure -> {
          throw replacement;
        };
    Object proxy = Futures.start(HERE, handler, throwing(new IllegalStateException()));
    assertSame(replacement, assertThrows(IOException.class, () -> claim(proxy)));
  }

  @Test
  void aHandlerSeesNeitherSuccessesNorErrors() {
    assertEquals("ok", claim(Futures.start(HERE, failure -> "handled", call(() -> "ok"))));
    Object proxy = Futures.start(HERE, failure -> "handled", throwing(new LinkageError()));
    assertThrows(LinkageError.class, () -> claim(proxy));
  }

  @Test
  void aRejectedCallFailsAtTheStartAndNeverRuns() {
    ManualExecutor behind = new ManualExecutor();
    Executor full =
        task -> {
          behind.execute(task);
          throw new RejectedExecutionException();
        };
    List<String> runs = new ArrayList<>();
    Call call = call(() -> runs.add("ran"));
    assertThrows(RejectedExecutionException.class, () -> Futures.start(full, call));
    assertThrows(RejectedExecutionException.class, () -> Futures.start(full, e -> "no", call));
    assertThrows(RejectedExecutionException.class, () -> Futures.startVoid(full, call));
    behind.runAll();
    assertEquals(List.of(), runs);
  }

  @Test
  void aNullExecutorOrHandlerFailsAtTheStart() {
    assertThrows(NullPointerException.class, () -> Futures.start((Executor) null, call(() -> 1)));
    assertThrows(NullPointerException.class, () -> Futures.start(HERE, null, call(() -> 1)));
  }

  private static Object outlinedCall() throws IOException {
    throw new IOException();
  }

  private static void firstClaimer(Object proxy) {
    claim(proxy);
  }

  private static void secondClaimer(Object proxy) {
    claim(proxy);
  }
}
