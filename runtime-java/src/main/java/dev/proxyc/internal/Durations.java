package dev.proxyc.internal;

import java.time.Duration;

/** Converts the time limits that a program gives. */
public final class Durations {
  private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE);

  private Durations() {}

  /** From 0 to Long.MAX_VALUE, however far outside that range the duration is. */
  public static long nanos(Duration duration) {
    if (duration.isNegative()) {
      return 0;
    }
    return duration.compareTo(LONGEST) < 0 ? duration.toNanos() : Long.MAX_VALUE;
  }
}
