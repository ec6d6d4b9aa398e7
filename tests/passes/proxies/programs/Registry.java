import dev.proxyc.Async;
import dev.proxyc.MayBeProxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A class with no locks and no threads. One caller changes it while another calls a getter. */
public class Registry {
  @MayBeProxy private final List<String> added = new ArrayList<>();
  @MayBeProxy private final List<String> drained = new ArrayList<>();
  @MayBeProxy private final Map<Integer, String> pruned = new HashMap<>();
  @MayBeProxy private final Map<Integer, String> recent = new LinkedHashMap<>(16, 0.75f, true);

  private static String load(int key) {
    return "row " + key;
  }

  public void fill(int count) {
    for (int i = 0; i < count; i++) {
      added.add(Async.invoke(Runnable::run, load(i)));
      drained.add(Async.invoke(Runnable::run, load(i)));
      pruned.put(i, Async.invoke(Runnable::run, load(i)));
      recent.put(i, Async.invoke(Runnable::run, load(i)));
    }
  }

  public void change(int part, int count) {
    for (int i = 0; i < count; i++) {
      switch (part) {
        case 0 -> added.add(Async.invoke(Runnable::run, load(-i)));
        case 1 -> drained.remove(drained.size() - 1);
        case 2 -> pruned.keySet().remove(i);
        default -> recent.get(i);
      }
    }
  }

  public Object get(int part) {
    return switch (part) {
      case 0 -> added;
      case 1 -> drained;
      case 2 -> pruned;
      default -> recent;
    };
  }
}
