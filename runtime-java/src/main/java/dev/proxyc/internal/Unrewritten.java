package dev.proxyc.internal;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;

/** Says, once, that a marker was reached, which means that proxyc did not rewrite its caller. */
public final class Unrewritten {
  private static final AtomicBoolean NOTED = new AtomicBoolean();

  /** This method, the marker, and then the marker's caller. */
  private static final int CALLER_FRAME = 2;

  private Unrewritten() {}

  /** Logs a warning the first time that any marker calls it. */
  public static void note(String marker) {
    if (NOTED.get() || NOTED.getAndSet(true)) {
      return;
    }
    StackTraceElement[] trace = new Throwable().getStackTrace();
    String place = trace.length > CALLER_FRAME ? " at " + trace[CALLER_FRAME] : "";
    Logger.getLogger("dev.proxyc")
        .warning(
            marker
                + place
                + " has not been rewritten, so marked calls run serially."
                + " To rewrite them: proxyc --pspec async.json IN -o OUT");
  }
}
