import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;

/** Finds common superclasses from class file headers, each read once, without loading a class. */
final class Hierarchy {
  private static final String OBJECT = "java/lang/Object";

  private final Map<String, byte[]> entries;
  private final Map<String, List<String>> chains = new HashMap<>(Map.of(OBJECT, List.of(OBJECT)));

  Hierarchy(Map<String, byte[]> entries) {
    this.entries = entries;
  }

  /** An interface merges to Object, which the verifier accepts for it (JVMS 4.10.1.2). */
  String commonSuperclass(String first, String second) {
    List<String> others = chain(second);
    for (String candidate : chain(first)) {
      if (others.contains(candidate)) {
        return candidate;
      }
    }
    return OBJECT;
  }

  /** The class and its superclasses, nearest first. A missing class extends Object. */
  private List<String> chain(String name) {
    List<String> chain = chains.get(name);
    if (chain == null) {
      byte[] classFile = find(name + ".class");
      chain = new ArrayList<>(List.of(name));
      chain.addAll(chain(classFile == null ? OBJECT : new ClassReader(classFile).getSuperName()));
      chains.put(name, chain);
    }
    return chain;
  }

  private byte[] find(String file) {
    if (entries.containsKey(file)) {
      return entries.get(file);
    }
    try (InputStream in = ClassLoader.getSystemResourceAsStream(file)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
