import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Writes the methods and receiver classes of a run to the file that the property "trace" names. */
public final class Trace {
  private static final Set<String> METHODS = ConcurrentHashMap.newKeySet();
  private static final Map<String, Set<Class<?>>> RECEIVERS = new ConcurrentHashMap<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Trace::write));
  }

  private Trace() {}

  public static void enter(String method) {
    if (!METHODS.contains(method)) {
      METHODS.add(method);
    }
  }

  public static void call(Object receiver, String site) {
    Set<Class<?>> seen = RECEIVERS.computeIfAbsent(site, unseen -> ConcurrentHashMap.newKeySet());
    if (receiver != null && !seen.contains(receiver.getClass())) {
      seen.add(receiver.getClass());
    }
  }

  private static void write() {
    List<String> lines = new ArrayList<>(METHODS);
    RECEIVERS.forEach((site, all) -> all.forEach(type -> lines.add(site + "\t" + type.getName())));
    try {
      Files.write(Path.of(System.getProperty("trace")), lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
