package dev.proxyc.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Shows where a failure was last claimed, at the end of its stack trace. A suppressed exception
 * would be there for the program to see, and would keep the claimer's classes loaded.
 */
final class ClaimSite {
  private static final StackTraceElement HEADING =
      new StackTraceElement("proxyc", "claimed here", "the latest claim", -1);

  private static final String INTERNAL = ClaimSite.class.getName().replace("ClaimSite", "");

  private ClaimSite() {}

  /** Replaces an earlier record, since one failure can be claimed without end. */
  static void recordIn(Throwable failure, List<Stacks.Frame> claim) {
    List<StackTraceElement> trace = new ArrayList<>();
    for (StackTraceElement place : failure.getStackTrace()) {
      if (HEADING.equals(place)) {
        break;
      }
      trace.add(place);
    }
    if (trace.isEmpty()) {
      // Its class has chosen to have no trace.
      return;
    }
    trace.add(HEADING);
    for (Stacks.Frame frame : claim.subList(0, Math.min(claim.size(), Stacks.TRACE_LIMIT))) {
      if (!frame.place.getClassName().startsWith(INTERNAL)) {
        trace.add(frame.place);
      }
    }
    failure.setStackTrace(trace.toArray(new StackTraceElement[0]));
  }
}
