package drivers;

import java.util.concurrent.Callable;

/** Prints a line for each step. One that fails does not hide those after it. */
final class Steps {
  private Steps() {}

  static void show(String name, Callable<?> step) {
    try {
      System.out.println(name + ": " + step.call());
    } catch (Exception | AssertionError | LinkageError failure) {
      System.out.println(name + " FAILED: " + failure);
      failure.printStackTrace();
    }
  }
}
