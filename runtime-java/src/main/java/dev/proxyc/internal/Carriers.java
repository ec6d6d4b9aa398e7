package dev.proxyc.internal;

import dev.proxyc.ContextCarrier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The {@link ContextCarrier}s of one call. The libraries' are outermost, so that the program's own
 * see what those have installed, and have the last word.
 */
final class Carriers {
  private static final ContextCarrier[] NONE = {};
  private static final ThreadLocal<Boolean> LOADING = new ThreadLocal<>();
  private static final AtomicReference<ContextCarrier[]> SERVICES = new AtomicReference<>();

  private Carriers() {}

  /** Whether {@link #wrap} may have anything to do, given the libraries' carriers. */
  static boolean any(ContextCarrier[] ofLibraries) {
    return ofLibraries.length > 0 || services().length > 0 || CarriedLocals.any();
  }

  /** Captures this thread's context, and returns an action that runs the call in it. */
  static Runnable wrap(Runnable call, Class<?> host, ContextCarrier[] ofLibraries) {
    return wrap(CarriedLocals.carry(wrap(call, services()), host), ofLibraries);
  }

  private static Runnable wrap(Runnable call, ContextCarrier[] outermostFirst) {
    Runnable action = call;
    for (int i = outermostFirst.length - 1; i >= 0; i--) {
      action =
          Objects.requireNonNull(outermostFirst[i].carry(action), "a ContextCarrier returned null");
    }
    return action;
  }

  /**
   * Not loaded by this class's initialiser, nor under a lock: a carrier is the program's code, and
   * may use a class whose own initialiser is starting a call, on this thread or another.
   */
  private static ContextCarrier[] services() {
    if (SERVICES.get() == null) {
      if (LOADING.get() != null) {
        return NONE;
      }
      LOADING.set(Boolean.TRUE);
      try {
        SERVICES.compareAndSet(null, loadServices());
      } finally {
        LOADING.remove();
      }
    }
    return SERVICES.get();
  }

  private static ContextCarrier[] loadServices() {
    List<ContextCarrier> carriers = new ArrayList<>();
    ServiceLoader.load(ContextCarrier.class, ContextCarrier.class.getClassLoader())
        .forEach(carriers::add);
    return carriers.toArray(NONE);
  }
}
