package dev.proxyc.internal;

import dev.proxyc.ContextCarrier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;

/** A call wrapped in the context that the installed {@link ContextCarrier}s captured for it. */
final class Carried {
  private static final ContextCarrier[] INNERMOST_FIRST = loadCarriers();

  private final Runnable wrapped;
  private Object outcome;

  private Carried(Deferred call) {
    Runnable action = () -> runOnce(call);
    for (ContextCarrier carrier : INNERMOST_FIRST) {
      action = Objects.requireNonNull(carrier.carry(action), "a ContextCarrier returned null");
    }
    wrapped = action;
  }

  /** Returns null if there is no carrier. */
  static Carried capture(Deferred call) {
    return INNERMOST_FIRST.length == 0 ? null : new Carried(call);
  }

  /** Makes the call and returns its outcome. What a carrier throws is thrown. */
  Object attempt() {
    wrapped.run();
    if (outcome == null) {
      throw new IllegalStateException("a ContextCarrier did not run the call");
    }
    return outcome;
  }

  private void runOnce(Deferred call) {
    if (outcome == null && !call.isReady()) {
      outcome = call.attempt();
    }
  }

  private static ContextCarrier[] loadCarriers() {
    List<ContextCarrier> carriers = new ArrayList<>();
    ClassLoader loader = ContextCarrier.class.getClassLoader();
    for (ContextCarrier carrier : ServiceLoader.load(ContextCarrier.class, loader)) {
      carriers.add(0, carrier);
    }
    return carriers.toArray(new ContextCarrier[0]);
  }
}
