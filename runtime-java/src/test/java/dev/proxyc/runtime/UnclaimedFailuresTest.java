package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.throwing;
import static dev.proxyc.testing.Calls.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.testing.Jvm;
import dev.proxyc.testing.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** When and where a failure that nobody claims is reported. tests/runtime has other logs. */
class UnclaimedFailuresTest {
  private static final String CALL = "SEVERE A call started in dev.proxyc.testing.Calls failed, ";
  private static final String A_DAY = "-Dproxyc.graceMillis=86400000";
  private static final Logger LOGGER = Logger.getLogger("dev.proxyc");
  private static final Semaphore LOGGED = new Semaphore(0);

  private static List<String> run(String scenario, String... options) throws Exception {
    return Scenario.run(UnclaimedFailuresTest.class, scenario, options);
  }

  private static Object fail(String message) {
    return Futures.start(Runnable::run, throwing(new IOException(message)));
  }

  private static void printTheLog() {
    LOGGER.setUseParentHandlers(false);
    LOGGER.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            String failure = record.getThrown().getMessage();
            System.out.println(record.getLevel() + " " + record.getMessage() + ": " + failure);
            LOGGED.release();
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  @Test
  void itIsLoggedOnceWhileItsProxyIsStillInUse() throws Exception {
    assertEquals(
        List.of(CALL + "and nothing claimed its result within 30 ms: late"),
        run("claimLate", "-Dproxyc.graceMillis=30"));
  }

  static void claimLate() throws Exception {
    printTheLog();
    Object failed = fail("late");
    LOGGED.acquire();
    Futures.start(with(values -> 1, failed));
    assertThrows(IOException.class, () -> claim(failed));
  }

  @Test
  void theEndOfTheProgramCutsTheGraceShort() throws Exception {
    assertEquals(
        List.of(
            CALL + "and has no result to claim: void",
            CALL + "and nothing claimed its result before the program ended: shared"),
        run("endEarly", A_DAY));
  }

  static void endEarly() throws Exception {
    printTheLog();
    Futures.startVoid(Runnable::run, throwing(new IOException("void")));
    Object claimed = fail("claimed");
    Object shared = fail("shared");
    for (Object operand : List.of(claimed, claimed, shared, shared)) {
      Futures.start(Runnable::run, with(values -> 1, operand));
    }
    Thread.sleep(100);
    assertThrows(IOException.class, () -> claim(claimed));
  }

  @Test
  void theProgramsHandlerGetsItInPlaceOfTheLog() throws Exception {
    assertEquals(List.of("handled once"), run("installAHandler"));
  }

  static void installAHandler() {
    printTheLog();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> System.out.println("handled " + failure.getMessage()));
    fail("once");
  }

  @Test
  void systemExitSendsItToStandardError() throws Exception {
    Jvm jvm = Jvm.run(Exiting.class, A_DAY);
    assertEquals(3, jvm.status());
    assertTrue(jvm.err().startsWith("Exception in thread \"main\" java.io.IOException: lost"));
  }

  static class Exiting {
    public static void main(String[] args) {
      fail("lost");
      System.exit(3);
    }
  }
}
