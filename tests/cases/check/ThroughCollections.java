import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import probe.Probe;

/** A proxy is followed through the JDK's collections, and stays out of those next to them. */
public class ThroughCollections {
  interface Service {}

  static class Real implements Service {}

  static Service proxy() {
    return (Service)
        Proxy.newProxyInstance(
            Service.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> null);
  }

  static final Service REAL = new Real();

  static void maps() {
    Map<String, Service> byName = new HashMap<>();
    Map<Service, Service> byProxy = new ConcurrentHashMap<>();
    byName.computeIfAbsent("a", name -> proxy());
    byProxy.put(proxy(), REAL);
    Probe.observe(byName.get("a") == REAL); // warning: identity-comparison
    Probe.observe(byProxy.get(REAL) == REAL);
    for (Map.Entry<Service, Service> entry : byProxy.entrySet()) {
      Probe.observe(entry.getKey() instanceof Real); // warning: instanceof
      Probe.observe(entry.getValue() instanceof Real);
    }
    Map<String, Service> copy = new TreeMap<>(byName);
    copy.forEach((name, service) -> service.getClass().getName()); // warning: get-class
  }

  static void copies() {
    List<Service> mixed = new ArrayList<>(Arrays.asList(REAL, proxy()));
    List<Service> clean = new ArrayList<>(Arrays.asList(REAL, REAL));
    Service[] array = mixed.toArray(new Service[0]);
    Service[] cleanArray = clean.toArray(new Service[0]);
    Probe.observe(array.clone()[0] == REAL); // warning: identity-comparison
    Probe.observe(cleanArray.clone()[0] == REAL);
    Service[] moved = new Service[2];
    System.arraycopy(array, 0, moved, 0, 2);
    Probe.observe((Real) moved[1]); // warning: downcast
    Probe.observe((Real) Collections.unmodifiableList(mixed).get(0)); // warning: downcast
    Probe.observe((Real) Collections.unmodifiableList(clean).get(0));
    mixed.removeIf(each -> each == REAL); // warning: identity-comparison
    clean.removeIf(each -> each == REAL);
  }

  static void nested() {
    Map<String, List<Service>> groups = new HashMap<>();
    groups.computeIfAbsent("a", name -> new ArrayList<>()).add(proxy());
    Probe.observe(groups.get("a").get(0) == REAL); // warning: identity-comparison
    Service[][] grid = new Service[2][2];
    grid[0][1] = proxy();
    Probe.observe(grid[0][1] == REAL); // warning: identity-comparison
  }

  static void references() throws InterruptedException {
    ThreadLocal<Service> local = ThreadLocal.withInitial(() -> proxy());
    Probe.observe(local.get() == REAL); // warning: identity-comparison
    Probe.observe(new WeakReference<>(proxy()).get() == REAL); // warning: identity-comparison
    Probe.observe(new WeakReference<>(REAL).get() == REAL);
    BlockingQueue<Service> queue = new LinkedBlockingQueue<>();
    queue.put(proxy());
    Probe.observe(queue.take() == REAL); // warning: identity-comparison
  }

  static void identityKeys() {
    Set<Service> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.add(proxy()); // warning: identity-hash
    Set<Service> byEquals = Collections.newSetFromMap(new HashMap<>());
    byEquals.add(proxy());
    Map<Service, Service> counts = Collections.synchronizedMap(new IdentityHashMap<>());
    counts.put(REAL, proxy());
    counts.computeIfAbsent(proxy(), key -> REAL); // warning: identity-hash
    counts.containsKey(proxy()); // warning: identity-hash
    new IdentityHashMap<>(Map.of(proxy(), REAL)); // warning: identity-hash
  }

  static class Searched implements Service {
    @Override
    public boolean equals(Object other) {
      return other instanceof Searched; // warning: instanceof
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  static boolean search() {
    return List.of(proxy()).contains(new Searched());
  }
}
