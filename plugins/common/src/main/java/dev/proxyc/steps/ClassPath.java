package dev.proxyc.steps;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Questions about the class path that a build tool has put together. */
final class ClassPath {
  private ClassPath() {}

  /** Leaves out folders that were never made, and dependencies such as poms and native code. */
  static List<Path> foldersAndJars(List<Path> classPath) throws IOException {
    List<Path> usable = new ArrayList<>();
    for (Path entry : new LinkedHashSet<>(classPath)) {
      if (Files.isDirectory(entry) || (Files.isRegularFile(entry) && isJar(entry))) {
        usable.add(entry);
      }
    }
    return usable;
  }

  static boolean contains(List<Path> classPath, String name) throws IOException {
    for (Path entry : foldersAndJars(classPath)) {
      if (Files.isDirectory(entry) ? Files.exists(entry.resolve(name)) : hasEntry(entry, name)) {
        return true;
      }
    }
    return false;
  }

  /** Goes by the contents, as {@code java} does. A damaged jar counts, so that proxyc names it. */
  private static boolean isJar(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      if (in.read() == 'P' && in.read() == 'K' && in.read() == 3 && in.read() == 4) {
        return true;
      }
    }
    // A launch script may come first.
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.size() > 0;
    } catch (ZipException noArchive) {
      return false;
    }
  }

  private static boolean hasEntry(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getEntry(name) != null;
    }
  }
}
