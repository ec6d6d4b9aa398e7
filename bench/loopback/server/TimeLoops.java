package server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Formatter;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;

/**
 * Times the loop as written and rewritten, in turns. Both must give the same result and the same
 * log. Each run prints the two times in nanoseconds, and for the rewritten loop the number of
 * requests and the most that were served at once.
 *
 * <p>Arguments: the original jar, the rewritten jar, the delay in ms, the requests, and the runs.
 */
public final class TimeLoops {
  private static final int WARM_UP_RUNS = 10;
  private static final Logger LOG = Logger.getLogger("restocking");

  private record Run(long nanoseconds, Object result, String log) {}

  private TimeLoops() {}

  public static void main(String[] args) throws Exception {
    List<Integer> articles = IntStream.range(0, Integer.parseInt(args[3])).boxed().toList();
    LOG.setUseParentHandlers(false);
    try (StockServer server = new StockServer()) {
      Object original = load(args[0], server.uri());
      Object rewritten = load(args[1], server.uri());
      for (int run = 0; run < WARM_UP_RUNS; run++) {
        time(original, articles);
        time(rewritten, articles);
      }

      server.setDelay(Integer.parseInt(args[2]));
      for (int run = 0; run < Integer.parseInt(args[4]); run++) {
        Run serial = time(original, articles);
        server.resetCounts();
        Run ahead = time(rewritten, articles);
        if (!serial.result.equals(ahead.result) || !serial.log.equals(ahead.log)) {
          throw new IllegalStateException("the loop gave both " + serial + " and " + ahead);
        }
        System.out.printf(
            "%d %d %d %d%n",
            serial.nanoseconds, ahead.nanoseconds, server.requests(), server.peak());
      }
    }
  }

  private static Object load(String jar, URI server)
      throws IOException, ReflectiveOperationException {
    ClassLoader loader = new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()});
    return loader.loadClass("client.Restocking").getConstructor(URI.class).newInstance(server);
  }

  private static Run time(Object restocking, List<Integer> articles)
      throws ReflectiveOperationException {
    Method loop = restocking.getClass().getMethod("findScarce", List.class);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(log, new MessageAlone());
    LOG.addHandler(handler);
    long start = System.nanoTime();
    Object result = loop.invoke(restocking, articles);
    long elapsed = System.nanoTime() - start;
    LOG.removeHandler(handler);
    handler.close();
    return new Run(elapsed, result, log.toString());
  }

  private static final class MessageAlone extends Formatter {
    @Override
    public String format(LogRecord entry) {
      return entry.getMessage() + "\n";
    }
  }
}
