package dev.proxyc.runtime;

import dev.proxyc.internal.PendingSteps;

/** A method's list of the steps that it has put off. */
public final class Steps {
  private Steps() {}

  /** Returns the list that the caller has given, or a new one if that is null or out of reach. */
  public static Object open(Object given) {
    return given != null && ((PendingSteps) given).isOwnedHere() ? given : new PendingSteps();
  }

  /** Returns the step's result, or a proxy for it. It may run steps, and throw their failure. */
  public static Object postpone(Call step, Object list) {
    return ((PendingSteps) list).postpone(step);
  }

  /** Runs the steps in order, and throws the failure of the first that fails. */
  public static void complete(Object list) {
    ((PendingSteps) list).complete();
  }

  /** Before a return: completes the list, unless it is the caller's. */
  public static void leave(Object list, Object given) {
    if (list != given) {
      complete(list);
    }
  }
}
