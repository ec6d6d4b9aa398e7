package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.from;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.proxyc.Wrapper;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Jvm;
import dev.proxyc.testing.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;

class FlightRecorderTest {
  @Test
  void aRecordingThatStartsLateShowsACallsStartEndAndClaim() throws Exception {
    String marker = " 1 dev.proxyc.runtime.FlightRecorderTest.record true ";
    assertEquals(
        List.of(
            "proxyc.CallEnd" + marker + "failed",
            "proxyc.CallStart" + marker + "future",
            "proxyc.ClaimWait" + marker + "true"),
        Scenario.run(FlightRecorderTest.class, "record"));
  }

  static void record() throws Exception {
    claim(async(() -> 1));
    assertFalse(FlightRecorder.isInitialized());
    Thread claimer = Thread.currentThread();
    Callable<Object> failOnceClaimed =
        () -> {
          Await.until(() -> LockSupport.getBlocker(claimer) instanceof Wrapper);
          throw new IOException();
        };
    Path file = Files.createTempFile("proxyc", ".jfr");
    int line = new Throwable().getStackTrace()[0].getLineNumber() + 3;
    try (Recording recording = new Recording()) {
      recording.start();
      Object call = Futures.start(from(FlightRecorderTest.class, failOnceClaimed));
      assertThrows(IOException.class, () -> claim(call));
      recording.stop();
      recording.dump(file);
    }
    claim(async(() -> 1));
    RecordingFile.readAllEvents(file).stream()
        .filter(event -> event.getEventType().getName().startsWith("proxyc."))
        .map(event -> describe(event, line))
        .sorted()
        .forEach(System.out::println);
    Files.delete(file);
  }

  private static String describe(RecordedEvent event, int line) {
    String lastField = event.getFields().get(event.getFields().size() - 1).getName();
    return "%s %d %s.%s %s %s"
        .formatted(
            event.getEventType().getName(),
            event.getLong("callId"),
            event.getString("markerClass"),
            event.getString("markerMethod"),
            event.getInt("markerLine") == line,
            event.getValue(lastField));
  }

  @Test
  void theRecordersModuleIsNotNeeded() throws Exception {
    assertEquals(
        new Jvm(0, List.of("done"), ""),
        Jvm.run(WithoutRecorder.class, "--limit-modules=java.logging"));
  }

  static class WithoutRecorder {
    public static void main(String[] args) {
      System.out.println(claim(async(() -> "done")));
    }
  }
}
