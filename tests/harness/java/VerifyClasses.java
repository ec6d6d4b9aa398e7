import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;

/**
 * Usage: {@code VerifyClasses JAR [LIBRARY...]}. Prints a line for each class of the jar: its name,
 * a tab, and the error if it does not link, with tabs for line breaks.
 */
public final class VerifyClasses {
  private VerifyClasses() {}

  public static void main(String[] args) throws IOException {
    URL[] path = new URL[args.length];
    for (int i = 0; i < args.length; i++) {
      path[i] = new File(args[i]).toURI().toURL();
    }
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      for (String name : classNames(new File(args[0]))) {
        System.out.println(name + "\t" + link(name, loader).replaceAll("\\R", "\t"));
      }
    }
  }

  /** The classes that this JVM sees, which in a multi-release jar depend on its version. */
  private static List<String> classNames(File file) throws IOException {
    try (JarFile jar = new JarFile(file, false, ZipFile.OPEN_READ, Runtime.version())) {
      return jar.versionedStream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.startsWith("META-INF/"))
          .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
          .filter(name -> !name.equals("module-info"))
          .toList();
    }
  }

  private static String link(String name, ClassLoader loader) {
    try {
      Class<?> loaded = Class.forName(name, false, loader);
      if (loaded.getClassLoader() != loader) {
        return "hidden by a class of the JDK";
      }
      // No API only links. HotSpot links, and so verifies (JVMS 5.4.1), before it lists members.
      loaded.getFields();
      return "";
    } catch (ClassNotFoundException | LinkageError | SecurityException e) {
      return e.toString();
    }
  }
}
