import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Deploys the jars that it is given in a loader of their own, and then drops that. */
public class Server {
  private static Reference<ClassLoader> deploy(String[] jars) throws Exception {
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < jars.length; i++) {
      urls[i] = Path.of(jars[i]).toUri().toURL();
    }
    boolean bundlesRuntime = jars.length > 1;
    ClassLoader parent =
        bundlesRuntime ? ClassLoader.getPlatformClassLoader() : Server.class.getClassLoader();
    try (URLClassLoader loader = new URLClassLoader(urls, parent)) {
      loader.loadClass("Deployed").getMethod("start").invoke(null);
      return new WeakReference<>(loader);
    }
  }

  public static void main(String[] jars) throws Exception {
    Reference<ClassLoader> loader = deploy(jars);
    for (int attempt = 0; attempt < 100 && loader.get() != null; attempt++) {
      System.gc();
      Thread.sleep(attempt);
    }
    System.out.println(loader.get() == null ? "collected" : "kept");
  }
}
