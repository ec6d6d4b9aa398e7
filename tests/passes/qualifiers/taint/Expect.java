import dev.proxyc.Sanitizer;
import dev.proxyc.TaintException;
import dev.proxyc.Tainted;
import dev.proxyc.Untainted;

/** A source, a sink and a sanitiser, and the two ways in which a flow can end. */
final class Expect {
  interface Action {
    void run() throws Exception;
  }

  private Expect() {}

  @Tainted
  static String input() {
    return String.valueOf(new char[] {' ', 'x', '\'', ',', 'y'});
  }

  static void sink(@Untainted Object query) {}

  @Sanitizer
  static String escape(String text) {
    return text.replace("'", "''");
  }

  static void stopped(Action action) throws Exception {
    try {
      action.run();
    } catch (TaintException expected) {
      return;
    }
    throw new AssertionError("tainted data got through");
  }
}
