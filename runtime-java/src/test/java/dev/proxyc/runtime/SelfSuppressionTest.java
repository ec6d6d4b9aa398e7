package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.throwing;
import static dev.proxyc.testing.Calls.with;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two claims of one failure, the second while the first is on its way out. */
@SuppressWarnings({"try", "serial"})
class SelfSuppressionTest {
  private final IOException failure = new NoSuchFileException("a", "b", "gone");
  private final Object proxy = Futures.start(throwing(failure));

  @Test
  void tryWithResourcesThrowsTheCallsOwnException() {
    assertSame(failure, assertThrows(IOException.class, () -> useAndClose(proxy, proxy)));
    assertEquals(failure.toString(), failure.getSuppressed()[0].toString());
  }

  @Test
  void alsoWhereTheResourceIsAnotherCallThatTookTheFailedOne() {
    Object derived = Futures.start(with(values -> values[0], proxy));
    assertSame(failure, assertThrows(IOException.class, () -> useAndClose(proxy, derived)));
  }

  @Test
  void alsoWhereTheTryWithResourcesIsTheJdks() {
    Writer broken =
        new StringWriter() {
          @Override
          public void write(char[] text, int offset, int length) {
            claim(proxy);
          }

          @Override
          public void close() {
            claim(proxy);
          }
        };
    Writer buffered = assertDoesNotThrow(() -> new BufferedWriter(broken).append("pending"));
    assertSame(failure, assertThrows(IOException.class, buffered::close));
  }

  @Test
  void alsoWhereTheProgramCollectsFailuresItself() {
    Exception first = null;
    for (int i = 0; i < 3; i++) {
      try {
        claim(proxy);
      } catch (Exception e) {
        if (first == null) {
          first = e;
        } else {
          first.addSuppressed(e);
        }
      }
    }
    assertSame(failure, first);
  }

  static class Awkward extends RuntimeException {
    final Object unserializable = new Object();
    final transient String detail;

    Awkward(String detail, Throwable cause) {
      super(cause);
      this.detail = detail;
    }

    @Override
    public String getMessage() {
      return detail + unserializable;
    }
  }

  @Test
  void theResourceSeesTheSameClassMessageAndCause() {
    Awkward awkward = new Awkward("detail", assertThrows(IOException.class, () -> claim(proxy)));
    Object failed = Futures.start(throwing(awkward));
    Throwable copy =
        assertThrows(Awkward.class, () -> useAndClose(failed, failed)).getSuppressed()[0];
    assertEquals(awkward.toString(), copy.toString());
    assertSame(failure, copy.getCause());
  }

  static class Singleton extends RuntimeException {
    static final Singleton INSTANCE = new Singleton();

    private Object readResolve() {
      return INSTANCE;
    }
  }

  @Test
  void anExceptionThatCannotBeCopiedStillComesOut() {
    claimQuietly(proxy);
    Object failed = Futures.start(throwing(Singleton.INSTANCE));
    assertSame(
        Singleton.INSTANCE, assertThrows(Singleton.class, () -> useAndClose(failed, failed)));
  }

  @Test
  void everyOtherClaimThrowsTheSameObjectAndAddsNothingToIt() throws Exception {
    List<Throwable> thrown = new ArrayList<>();
    AutoCloseable resource = () -> thrown.add(claimQuietly(proxy));
    try (AutoCloseable other = () -> {}) {
      thrown.add(claimQuietly(proxy));
      thrown.add(claimQuietly(proxy));
    } finally {
      resource.close();
    }
    assertEquals(List.of(failure, failure, failure), thrown);
    assertEquals(0, failure.getSuppressed().length);
  }

  private static Throwable claimQuietly(Object failed) {
    return assertThrows(Throwable.class, () -> claim(failed));
  }

  private static void useAndClose(Object used, Object closed) throws Exception {
    try (AutoCloseable outer = () -> claim(closed);
        AutoCloseable inner = () -> claim(closed)) {
      claim(used);
    }
  }
}
