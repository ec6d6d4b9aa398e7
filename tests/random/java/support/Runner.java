package support;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs many programs in one JVM, each in its own class loader. A line of the list holds, between
 * tabs, the file for the trace, the main class and the class path.
 */
public final class Runner {
  private static final long TIMEOUT_MILLIS = 20_000;

  /** Under inline.json, each level of a recursion takes several frames, some of them large. */
  private static final long STACK_BYTES = 32 << 20;

  private Runner() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String[] words = line.split("\t");
      URL[] classPath = new URL[words.length - 2];
      for (int i = 0; i < classPath.length; i++) {
        classPath[i] = Path.of(words[i + 2]).toUri().toURL();
      }
      try (URLClassLoader loader = new URLClassLoader(classPath)) {
        Files.write(Path.of(words[0]), trace(loader, words[1]).getBytes(StandardCharsets.UTF_8));
      }
    }
    System.exit(0);
  }

  private static String trace(ClassLoader loader, String main) throws InterruptedException {
    Trace.reset();
    Outside.reset();
    Thread thread = new Thread(null, () -> run(loader, main), main, STACK_BYTES);
    thread.setContextClassLoader(loader);
    thread.start();
    thread.join(TIMEOUT_MILLIS);
    if (thread.isAlive()) {
      Throwable hang = new IllegalStateException("still running");
      hang.setStackTrace(thread.getStackTrace());
      Trace.died(hang);
    }
    return Trace.text();
  }

  private static void run(ClassLoader loader, String main) {
    try {
      loader.loadClass(main).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } catch (InvocationTargetException e) {
      Trace.died(e.getCause());
    } catch (ReflectiveOperationException | LinkageError e) {
      Trace.died(e);
    }
  }
}
