import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Usage: {@code RunTests CLASS_LIST JOURNAL TIMEOUT_SECONDS LEFT_OUT}. Runs the listed JUnit 3, 4
 * or 5 classes in order, except the tests whose names match the regular expression LEFT_OUT, and
 * writes the outcome of each test to the journal.
 */
public final class RunTests {
  private RunTests() {}

  public static void main(String[] args) throws IOException {
    Journal journal = new Journal(Path.of(args[1]));
    Watchdog watchdog = Watchdog.start(Duration.ofSeconds(Long.parseLong(args[2])), journal);
    Pattern leftOut = Pattern.compile(args[3]);
    Launcher launcher = LauncherFactory.create();
    for (String name : Files.readAllLines(Path.of(args[0]))) {
      long start = System.nanoTime();
      journal.begin(name);
      watchdog.progress(name);
      try {
        launcher.execute(request(name, leftOut), new Recorder(name, journal, watchdog));
      } catch (RuntimeException | LinkageError e) {
        journal.test(name, "not discovered", e);
      }
      journal.end(Duration.ofNanos(System.nanoTime() - start));
    }
    // Tests leave threads behind.
    Runtime.getRuntime().halt(0);
  }

  private static LauncherDiscoveryRequest request(String testClass, Pattern leftOut) {
    PostDiscoveryFilter filter =
        test ->
            FilterResult.includedIf(
                !leftOut.matcher(TestNames.of(testClass, test.getUniqueId())).matches());
    return LauncherDiscoveryRequestBuilder.request()
        .selectors(selectClass(testClass))
        .filters(filter)
        .build();
  }
}
