import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Writes one line of tab-separated fields for each event, at once, so that it survives a crash. */
final class Journal {
  private static final int MAX_MESSAGE = 300;

  private final PrintStream out;

  /** Saved, because some tests replace {@code System.err}. */
  private final PrintStream log = System.err;

  Journal(Path file) throws IOException {
    out = new PrintStream(Files.newOutputStream(file), true, StandardCharsets.UTF_8);
  }

  void begin(String testClass) {
    out.println("begin\t" + testClass);
  }

  void end(Duration elapsed) {
    out.println("end\t" + elapsed.toMillis());
  }

  void test(String name, String status) {
    write(name, status, "");
  }

  /** The exception's class is part of the outcome. Its message may vary from run to run. */
  void test(String name, String status, Throwable cause) {
    String message = String.valueOf(cause.getMessage());
    write(
        name,
        status + " with " + cause.getClass().getName(),
        message.substring(0, Math.min(message.length(), MAX_MESSAGE)));
    if (!status.equals("aborted")) {
      log.println("--- " + name);
      cause.printStackTrace(log);
    }
  }

  private void write(String name, String outcome, String message) {
    out.println(String.join("\t", "test", oneLine(name), outcome, oneLine(message)));
  }

  private static String oneLine(String text) {
    return text.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
  }
}
