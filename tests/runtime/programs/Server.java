import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs the class App from the given jars, below the runtime's loader, and then undeploys it. */
public final class Server {
  private Server() {}

  public static void main(String[] jars) throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.submit(() -> {}).get();
    Reference<ClassLoader> application = deploy(jars, pool);
    while (!application.refersTo(null)) {
      System.gc();
      Thread.sleep(100);
    }
    System.out.println("collected");
    pool.shutdown();
  }

  private static Reference<ClassLoader> deploy(String[] jars, Executor pool) throws Exception {
    URL[] path = new URL[jars.length];
    for (int i = 0; i < jars.length; i++) {
      path[i] = Path.of(jars[i]).toUri().toURL();
    }
    try (URLClassLoader loader = new URLClassLoader(path)) {
      loader.loadClass("App").getMethod("serve", Executor.class).invoke(null, pool);
      return new WeakReference<>(loader);
    }
  }
}
