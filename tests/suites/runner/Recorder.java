import java.util.HashMap;
import java.util.Map;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Records the outcomes of the tests of one class. */
final class Recorder implements TestExecutionListener {
  private final String testClass;
  private final Journal journal;
  private final Watchdog watchdog;
  private final Map<String, Integer> occurrences = new HashMap<>();

  Recorder(String testClass, Journal journal, Watchdog watchdog) {
    this.testClass = testClass;
    this.journal = journal;
    this.watchdog = watchdog;
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    watchdog.progress(TestNames.of(testClass, test.getUniqueIdObject()));
  }

  @Override
  public void executionSkipped(TestIdentifier test, String reason) {
    journal.test(uniqueName(test), "skipped");
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    watchdog.progress(testClass);
    if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
      boolean aborted = result.getStatus() == TestExecutionResult.Status.ABORTED;
      Throwable cause = result.getThrowable().orElseGet(AssertionError::new);
      journal.test(uniqueName(test), aborted ? "aborted" : "failed", cause);
    } else if (test.isTest()) {
      journal.test(uniqueName(test), "passed");
    }
  }

  /** Generated JUnit 3 suites repeat some names. */
  private String uniqueName(TestIdentifier test) {
    String name = TestNames.of(testClass, test.getUniqueIdObject());
    int occurrence = occurrences.merge(name, 1, Integer::sum);
    return occurrence == 1 ? name : name + "/" + occurrence;
  }
}
