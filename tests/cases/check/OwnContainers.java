import java.lang.reflect.Proxy;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.EventObject;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import probe.Probe;

/** The program's own boxes, registries and generic helpers keep their callers apart. */
public class OwnContainers {
  interface Service {}

  static class Real implements Service {}

  static Service proxy() {
    return (Service)
        Proxy.newProxyInstance(
            Service.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> null);
  }

  static final Service REAL = new Real();

  static class Box<T> {
    private T value;

    void set(T value) {
      this.value = value;
    }

    T get() {
      return value;
    }
  }

  static class Bag<T> implements Iterable<T> {
    private final List<T> items = new ArrayList<>();

    void add(T item) {
      items.add(item);
    }

    @Override
    public Iterator<T> iterator() {
      return items.iterator();
    }
  }

  static class Single extends AbstractList<Service> {
    private final Service only;

    Single(Service only) {
      this.only = only;
    }

    @Override
    public Service get(int index) {
      return only;
    }

    @Override
    public int size() {
      return 1;
    }
  }

  record Pair<A, B>(A first, B second) {}

  static <T> T checked(T value) {
    return Objects.requireNonNull(value);
  }

  static <T> List<T> listOf(T value) {
    List<T> list = new ArrayList<>();
    list.add(checked(value));
    return list;
  }

  static List<Service> newList() {
    return new ArrayList<>();
  }

  static void boxes() {
    Box<Service> held = new Box<>();
    Box<Service> clean = new Box<>();
    held.set(proxy());
    clean.set(REAL);
    Probe.observe(held.get() == REAL); // warning: identity-comparison
    Probe.observe(clean.get() == REAL);
    Pair<Service, Service> pair = new Pair<>(proxy(), REAL);
    Probe.observe(pair.first() == REAL); // warning: identity-comparison
    Probe.observe(pair.second() == REAL);
    Probe.observe(new Pair<>(REAL, REAL).first() == REAL);
  }

  static void bags() {
    Bag<Service> held = new Bag<>();
    Bag<Service> clean = new Bag<>();
    held.add(proxy());
    clean.add(REAL);
    held.forEach(each -> Probe.observe(each == REAL)); // warning: identity-comparison
    clean.forEach(each -> Probe.observe(each == REAL));
    for (Service each : clean) {
      Probe.observe(each instanceof Real);
    }
    Probe.observe(
        new ArrayList<>(new Single(proxy())).get(0) == REAL); // warning: identity-comparison
    Probe.observe(new ArrayList<>(new Single(REAL)).get(0) == REAL);
  }

  static void helpers() {
    Probe.observe(checked(proxy()) == REAL); // warning: identity-comparison
    Probe.observe(checked(REAL) == REAL);
    Probe.observe(listOf(proxy()).get(0) == REAL); // warning: identity-comparison
    Probe.observe(listOf(REAL).get(0) == REAL);
    List<Service> held = newList();
    List<Service> clean = newList();
    held.add(proxy());
    clean.add(REAL);
    Probe.observe(held.get(0) == REAL); // warning: identity-comparison
    Probe.observe(clean.get(0) == REAL);
  }

  static void jdkBodies() {
    Probe.observe(new EventObject(proxy()).getSource() == REAL); // warning: identity-comparison
    Probe.observe(new EventObject(REAL).getSource() == REAL);
  }
}
