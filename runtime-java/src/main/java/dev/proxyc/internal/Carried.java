package dev.proxyc.internal;

import dev.proxyc.ContextCarrier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;

/** A call wrapped in the context that the installed {@link ContextCarrier}s captured for it. */
final class Carried {
  private static final ContextCarrier[] NONE = {};
  private static final ThreadLocal<Boolean> LOADING = new ThreadLocal<>();
  private static final AtomicReference<ContextCarrier[]> INNERMOST_FIRST = new AtomicReference<>();

  private final Runnable wrapped;
  private Object outcome;

  private Carried(Deferred call, ContextCarrier[] carriers) {
    Runnable action = () -> runOnce(call);
    for (ContextCarrier carrier : carriers) {
      action = Objects.requireNonNull(carrier.carry(action), "a ContextCarrier returned null");
    }
    wrapped = action;
  }

  /** Returns null if there is no carrier. */
  static Carried capture(Deferred call) {
    ContextCarrier[] carriers = carriers();
    return carriers.length == 0 ? null : new Carried(call, carriers);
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

  /**
   * Not loaded by this class's initialiser, nor under a lock: a carrier is the program's code, and
   * may use a class whose own initialiser is starting a call, on this thread or another.
   */
  private static ContextCarrier[] carriers() {
    if (INNERMOST_FIRST.get() == null) {
      if (LOADING.get() != null) {
        return NONE;
      }
      LOADING.set(Boolean.TRUE);
      try {
        INNERMOST_FIRST.compareAndSet(null, loadCarriers());
      } finally {
        LOADING.remove();
      }
    }
    return INNERMOST_FIRST.get();
  }

  private static ContextCarrier[] loadCarriers() {
    List<ContextCarrier> carriers = new ArrayList<>();
    ClassLoader loader = ContextCarrier.class.getClassLoader();
    for (ContextCarrier carrier : ServiceLoader.load(ContextCarrier.class, loader)) {
      carriers.add(0, carrier);
    }
    return carriers.toArray(NONE);
  }
}
