package dev.proxyc.internal;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One call as Flight Recorder sees it: where it was started, when it ran, and who waited for it.
 * Until the JVM makes its first recording, all that this costs is the read of one flag.
 */
final class Flight {
  /** Asks without starting the recorder. Null where there is none. */
  private static final MethodHandle HAS_RECORDER = findRecorder();

  private static final AtomicLong LAST_ID = new AtomicLong();

  /** Stands for a call that began before the recording, and for a stage that is no call. */
  private static final Flight UNKNOWN = new Flight(0, null, null);

  /** Null until there is a recorder. */
  private static volatile Events events;

  private static volatile boolean unusable;

  private final long id;
  private final String host;
  private final String method;
  private final int line;

  private Flight(long id, String host, StackTraceElement marker) {
    this.id = id;
    this.host = host;
    this.method = marker == null ? null : marker.getMethodName();
    this.line = marker == null ? -1 : Math.max(-1, marker.getLineNumber());
  }

  /** Records a marker that this thread has reached. Returns null if nothing is recording. */
  static Flight start(Invocation call, String kind) {
    Events types = events();
    if (types == null || !types.isAnyEnabled()) {
      return null;
    }
    String host = call.host().getName();
    Flight flight = new Flight(LAST_ID.incrementAndGet(), host, frameOf(host));
    flight.commit(types.start, types.start.begin(), kind);
    return flight;
  }

  /** Returns what {@link #endRun} takes. */
  Object beginRun() {
    return events.end.begin();
  }

  void endRun(Object event, String outcome) {
    commit(events.end, event, outcome);
  }

  /** Returns what {@link #endWait} takes, or null if nothing is recording. */
  static Object beginWait() {
    Events types = events();
    return types == null ? null : types.claim.begin();
  }

  /** The flight may be null. */
  static void endWait(Object event, Flight flight, boolean finished) {
    (flight == null ? UNKNOWN : flight).commit(events.claim, event, finished);
  }

  private void commit(FlightEvent type, Object event, Object last) {
    type.commit(event, id, host, method, line, last);
  }

  private static StackTraceElement frameOf(String host) {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getClassName().equals(host)) {
        return frame;
      }
    }
    return null;
  }

  private static Events events() {
    if (HAS_RECORDER == null || !hasRecorder()) {
      return null;
    }
    return events != null || unusable ? events : register();
  }

  private static boolean hasRecorder() {
    try {
      // ProGuard can resolve invokeExact only by the descriptor that it is declared with.
      Object answer = HAS_RECORDER.invokeExact((Object[]) null);
      return (Boolean) answer;
    } catch (Throwable failure) {
      throw Throwables.rethrow(failure);
    }
  }

  private static synchronized Events register() {
    try {
      if (events == null && !unusable) {
        events = new Events();
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError forbidden) {
      unusable = true;
    }
    return events;
  }

  private static MethodHandle findRecorder() {
    try {
      MethodHandle isInitialized =
          MethodHandles.publicLookup()
              .unreflect(FlightEvent.api("FlightRecorder").getMethod("isInitialized"));
      return MethodHandles.dropArguments(isInitialized, 0, Object[].class)
          .asType(methodType(Object.class, Object[].class));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError absent) {
      return null;
    }
  }

  private static final class Events {
    final FlightEvent start;
    final FlightEvent end;
    final FlightEvent claim;

    Events() throws ReflectiveOperationException {
      start = type("CallStart", "Call Start", true, String.class, "kind", "Kind");
      end = type("CallEnd", "Call End", false, String.class, "outcome", "Outcome");
      claim = type("ClaimWait", "Claim Wait", true, boolean.class, "finished", "Call Finished");
    }

    private static FlightEvent type(String name, String label, boolean traced, Object... lastField)
        throws ReflectiveOperationException {
      return new FlightEvent(
          "proxyc." + name,
          label,
          traced,
          new Object[] {long.class, "callId", "Call Id"},
          new Object[] {String.class, "markerClass", "Marker Class"},
          new Object[] {String.class, "markerMethod", "Marker Method"},
          new Object[] {int.class, "markerLine", "Marker Line"},
          lastField);
    }

    boolean isAnyEnabled() {
      return start.isEnabled() || end.isEnabled() || claim.isEnabled();
    }
  }
}
