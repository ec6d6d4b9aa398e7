package support;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Runs many programs in one JVM, each in its own class loader. A line of the list holds, between
 * tabs, the file for the trace, the main class and the class path. The JVM ends after a program
 * that hangs, since that one's threads could write to later traces.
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
        boolean hasEnded = trace(loader, words[1]);
        Files.write(Path.of(words[0]), Trace.text().getBytes(StandardCharsets.UTF_8));
        if (!hasEnded) {
          Runtime.getRuntime().halt(0);
        }
      }
    }
    System.exit(0);
  }

  /** Returns whether the program has ended. */
  private static boolean trace(ClassLoader loader, String main) throws InterruptedException {
    Trace.reset();
    Outside.reset();
    Threads.reset();
    Thread thread = new Thread(null, () -> run(loader, main), main, STACK_BYTES);
    thread.setContextClassLoader(loader);
    thread.start();
    thread.join(TIMEOUT_MILLIS);
    if (thread.isAlive()) {
      Trace.died(hang(thread));
      return false;
    }
    return true;
  }

  /** Has the stack of the main thread, and of each other one that is in the program's code. */
  private static Throwable hang(Thread main) {
    Throwable hang = new IllegalStateException("still running");
    hang.setStackTrace(main.getStackTrace());
    Thread.getAllStackTraces()
        .forEach(
            (thread, frames) -> {
              if (thread != main && Arrays.stream(frames).anyMatch(Trace::isOfProgram)) {
                Throwable other = new IllegalStateException(thread.getName());
                other.setStackTrace(frames);
                hang.addSuppressed(other);
              }
            });
    return hang;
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
