package dev.proxyc.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Finds the class initialisers that the current thread is running. Any other thread that uses one
 * of those classes blocks until its initialiser is over (JVMS 5.5), and cannot give its call back.
 * So no other thread may begin a call that an initialiser might wait for.
 */
final class Initializers {
  private static final String INITIALIZER = "<clinit>";

  private static final ClassValue<AtomicBoolean> INITIALIZED =
      new ClassValue<AtomicBoolean>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> host) {
          return new AtomicBoolean();
        }
      };

  private Initializers() {}

  static boolean isInsideAny() {
    return !namesIn(Stacks.complete()).isEmpty();
  }

  /** The names of their classes, or none if the {@link WalkBudget} allows no look at this time. */
  static List<String> namesIfAffordable(long now) {
    if (!WalkBudget.allows(now)) {
      return Collections.emptyList();
    }
    StackTraceElement[] stack = Stacks.complete();
    List<String> names = namesIn(stack);
    if (names.isEmpty()) {
      WalkBudget.charge(now, stack.length);
    } else {
      WalkBudget.allowNext(now);
    }
    return names;
  }

  /** Like {@link #isInitializingHere}, but walks only until the host is once found initialised. */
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
    for (String name : namesIn(Stacks.complete())) {
      if (inherits(host, name)) {
        return true;
      }
    }
    return false;
  }

  /** Returns once the host's initialisation is over, or at once on the thread that performs it. */
  static void await(Class<?> host) {
    try {
      Class.forName(host.getName(), true, host.getClassLoader());
    } catch (ClassNotFoundException | LinkageError failure) {
      // If the initialisation failed, the call meets the same error and makes it its outcome.
    }
  }

  private static List<String> namesIn(StackTraceElement[] stack) {
    List<String> names = new ArrayList<>(0);
    for (StackTraceElement frame : stack) {
      if (frame.getMethodName().equals(INITIALIZER)) {
        names.add(frame.getClassName());
      }
    }
    return names;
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
