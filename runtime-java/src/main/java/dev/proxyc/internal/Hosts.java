package dev.proxyc.internal;

import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Finds calls that are made while their host is being initialised. Any other thread that enters the
 * host blocks until that is over (JVMS 5.5), so the initialising thread must not wait for one.
 */
final class Hosts {
  private static final String INITIALIZER = "<clinit>";

  private static final ClassValue<AtomicBoolean> INITIALIZED =
      new ClassValue<AtomicBoolean>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> host) {
          return new AtomicBoolean();
        }
      };

  private Hosts() {}

  /** Walks the stack only until the host is once found initialised. */
  static boolean mayBeInitializing(Class<?> host) {
    AtomicBoolean initialized = INITIALIZED.get(host);
    if (initialized.get()) {
      return false;
    }
    // The host's code is running, so either its initialisation is on this stack or it is over.
    if (isInitializingHere(host)) {
      return true;
    }
    initialized.set(true);
    return false;
  }

  static boolean isInitializingHere(Class<?> host) {
    for (StackTraceElement frame : Stacks.complete()) {
      if (frame.getMethodName().equals(INITIALIZER) && inherits(host, frame.getClassName())) {
        return true;
      }
    }
    return false;
  }

  static boolean isInitializingAnyClassHere() {
    for (StackTraceElement frame : Stacks.complete()) {
      if (frame.getMethodName().equals(INITIALIZER)) {
        return true;
      }
    }
    return false;
  }

  /** Returns once the host's initialisation is over, or at once on the thread that performs it. */
  static void awaitInitialization(Class<?> host) {
    try {
      Class.forName(host.getName(), true, host.getClassLoader());
    } catch (ClassNotFoundException | LinkageError failure) {
      // If the initialisation failed, the call meets the same error and makes it its outcome.
    }
  }

  /** A supertype's initialiser counts, because it runs as a step of the host's initialisation. */
  private static boolean inherits(Class<?> type, String name) {
    if (type == null) {
      return false;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (inherits(implemented, name)) {
        return true;
      }
    }
    return type.getName().equals(name) || inherits(type.getSuperclass(), name);
  }
}
