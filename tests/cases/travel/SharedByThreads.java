import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import probe.Item;
import probe.Probe;

/** Threads that share an array, a locked list or a concurrent map lose no proxy. */
public class SharedByThreads {
  private static final int COUNT = 1000;

  public static void main(String[] args) {
    Item unused = Lazy.invoke(Probe.item("unused"));
    int[] array = new int[COUNT];
    List<Integer> list = new ArrayList<>();
    Map<Integer, Integer> map = new ConcurrentHashMap<>();
    IntStream.range(0, COUNT)
        .parallel()
        .forEach(
            i -> {
              array[i] = Lazy.invoke(Math.abs(-i));
              map.put(i, Lazy.invoke(Math.abs(-i)));
              synchronized (list) {
                list.add(Lazy.invoke(Math.abs(-i)));
                if (i % 50 == 0) {
                  Probe.equal(true, list.contains(i) && map.containsValue(i));
                }
              }
            });
    int sum = COUNT * (COUNT - 1) / 2;
    Probe.equal(sum, IntStream.range(0, COUNT).parallel().map(i -> array[i]).sum());
    Probe.equal(sum, list.stream().mapToInt(Integer::intValue).sum());
    Probe.equal(sum, map.values().stream().mapToInt(Integer::intValue).sum());
    Probe.pending("unused");
  }
}
