package support;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;

/** Traces one run of a scenario on one list of ids. overlap/oracle.py reads these lines. */
public final class Trial {
  private static boolean hasStepFailed;

  private Trial() {}

  public static List<Integer> begin(String scenario, Integer... ids) {
    Calls.reset();
    hasStepFailed = false;
    Trace.print("trial " + scenario + " " + Arrays.toString(ids));
    return List.of(ids);
  }

  /** Prints which handler has caught what. The JVM's own messages name locals, which may move. */
  public static void caught(int line, Throwable failure) {
    boolean isOurs = failure instanceof Failure || failure instanceof Refusal;
    Trace.print(line + ": caught " + (isOurs ? failure : failure.getClass().getName()));
    hasStepFailed |= !isCheck(failure);
    for (Throwable suppressed : failure.getSuppressed()) {
      Trace.print(line + ": suppressed " + suppressed.getClass().getName());
    }
  }

  /**
   * Prints the marked calls that were made, so that one shows if it got past a check or a short
   * circuit. After a failure of a call or of a step, later calls may have started in vain.
   */
  public static void end() {
    Calls.awaitAll();
    if (!Calls.FAILED.isEmpty()) {
      Trace.print("calls: one failed");
    } else if (hasStepFailed) {
      Trace.print("calls: a step failed");
    } else {
      Trace.print("calls: " + Calls.MADE.stream().sorted().toList());
    }
  }

  private static boolean isCheck(Throwable failure) {
    return failure instanceof Refusal
        || failure instanceof NoSuchElementException
        || "required".equals(failure.getMessage());
  }
}
