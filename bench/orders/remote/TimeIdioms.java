package remote;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Times each idiom as serial code, rewritten and by hand, in turns. Its line of output holds the
 * number of calls, and then those three times for each run, in nanoseconds.
 *
 * <p>Arguments: the original jar, the rewritten jar, the delay in ms, the runs, and the idioms.
 */
public final class TimeIdioms {
  private static final int WARM_UP_RUNS = 500;

  private TimeIdioms() {}

  public static void main(String[] args) throws Exception {
    ClassLoader original = loader(args[0]);
    ClassLoader rewritten = loader(args[1]);
    Shop shop = new Shop(Integer.parseInt(args[2]));
    int runs = Integer.parseInt(args[3]);
    List<String> idioms = Arrays.stream(args).skip(4).toList();

    List<Object> undelayed = versions(original, rewritten, new Shop(0));
    for (String idiom : idioms) {
      time(undelayed, idiom, WARM_UP_RUNS);
    }

    List<Object> versions = versions(original, rewritten, shop);
    for (String idiom : idioms) {
      int callsBefore = shop.calls();
      String times = time(versions, idiom, runs);
      System.out.println((shop.calls() - callsBefore) / (runs * versions.size()) + times);
    }
  }

  private static ClassLoader loader(String jar) throws IOException {
    return new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()});
  }

  private static List<Object> versions(ClassLoader original, ClassLoader rewritten, Shop shop)
      throws ReflectiveOperationException {
    // By reflection, so that the sources compile on JDK 17 too.
    Object virtualThreads =
        Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    return List.of(
        original.loadClass("pages.Marked").getConstructor(Shop.class).newInstance(shop),
        rewritten.loadClass("pages.Marked").getConstructor(Shop.class).newInstance(shop),
        original
            .loadClass("pages.ByHand")
            .getConstructor(Shop.class, Executor.class)
            .newInstance(shop, virtualThreads));
  }

  private static String time(List<Object> versions, String idiom, int runs)
      throws ReflectiveOperationException {
    List<Long> ids = List.of(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L);
    StringBuilder times = new StringBuilder();
    String expected = null;
    for (int run = 0; run < runs; run++) {
      for (Object version : versions) {
        Method method = version.getClass().getMethod(idiom, List.class);
        long start = System.nanoTime();
        Object result = method.invoke(version, ids);
        long elapsed = System.nanoTime() - start;
        times.append(' ').append(elapsed);
        if (expected == null) {
          expected = result.toString();
        } else if (!expected.equals(result.toString())) {
          throw new IllegalStateException(idiom + " gave both " + expected + " and " + result);
        }
      }
    }
    return times.toString();
  }
}
