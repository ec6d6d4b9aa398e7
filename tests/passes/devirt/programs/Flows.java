import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Each way in which an object can travel takes a class of its own to a call. */
public final class Flows {
  private static Item byHandle;
  private volatile Item updated;
  private Item reflected;

  /** Public, as a service must be. */
  public interface Item {
    default void use() {}
  }

  /** Named in META-INF/services. */
  public static final class Provided implements Item {
    public Provided() {}
  }

  static final class Named implements Item {}

  static final class ByConstant implements Item {}

  static final class Referenced implements Item {}

  static class Twin implements Item, Cloneable {
    Item copy() throws CloneNotSupportedException {
      return (Item) clone();
    }
  }

  static final class Printed {
    @Override
    public String toString() {
      return "printed";
    }
  }

  static final class Hashed {
    @Override
    public int hashCode() {
      return 1;
    }

    @Override
    public boolean equals(Object other) {
      return other.hashCode() == 1;
    }
  }

  record Pair(Object left) {}

  enum Colour implements Item {
    RED {
      @Override
      public void use() {}
    }
  }

  static class Base {
    static {
      new Item() {}.use();
    }

    public void use() {}
  }

  static final class Inheriting extends Base implements Item {}

  static class Ancestor {
    public Item inherited;

    public void useInherited() {
      inherited.use();
    }
  }

  static final class Heir extends Ancestor {}

  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private Flows() {}

  public static void main(String[] args) throws Throwable {
    arrays();
    containers();
    lambdas();
    threads();
    reflection();
    handles();
    implicitCalls();
    failures();
  }

  static void arrays() throws CloneNotSupportedException {
    Item[] copied = new Item[1];
    System.arraycopy(new Object[] {new Item() {}}, 0, copied, 0, 1);
    copied[0].use();
    Arrays.copyOf(new Item[] {new Item() {}}, 1).clone()[0].use();
    Item[][] grid = new Item[2][2];
    grid[1][1] = new Item() {};
    grid[1][1].use();
    Twin[] made = (Twin[]) Array.newInstance(Twin.class, 1);
    Array.set(made, 0, new Twin());
    made[0].copy().use();
    ((Item) Array.get(made, 0)).use();
    Base[][][] cube = (Base[][][]) Array.newInstance(Base.class, 1, 1, 1);
    cube[0][0][0] = new Base() {};
    cube[0][0][0].use();
  }

  static void containers() {
    new ArrayList<>(List.<Item>of(new Item() {})).toArray(new Item[0])[0].use();
    var map = new ConcurrentHashMap<String, Item>();
    map.put("", new Item() {});
    map.values().iterator().next().use();
    var sorted = new TreeMap<String, Item>();
    sorted.computeIfAbsent("", key -> new Item() {});
    sorted.firstEntry().getValue().use();
    var queue = new ConcurrentLinkedQueue<Item>();
    queue.add(new Item() {});
    queue.remove().use();
    var atomic = new AtomicReference<Item>();
    atomic.compareAndSet(null, new Item() {});
    atomic.get().use();
    var atomics = new AtomicReferenceArray<Item>(1);
    atomics.set(0, new Item() {});
    atomics.get(0).use();
    ThreadLocal.<Item>withInitial(() -> new Item() {}).get().use();
  }

  static void lambdas() {
    Item captured = new Item() {};
    Supplier<Item> supplier = () -> captured;
    supplier.get().use();
    Supplier<Item> constructor = Referenced::new;
    constructor.get().use();
    Function<String, Object> boxing = String::length;
    boxing.apply("").hashCode();
    IntSupplier bound = captured::hashCode;
    bound.getAsInt();
    Object marked = (Runnable & Serializable & Item) () -> {};
    ((Item) marked).use();
    Stream.of(1).<Item>map(each -> new Item() {}).toList().get(0).use();
  }

  static void threads() throws Exception {
    Thread thread = new Thread(() -> new Item() {}.use());
    thread.start();
    thread.join();
    var pool = Executors.newSingleThreadExecutor();
    pool.<Item>submit(() -> new Item() {}).get().use();
    CompletableFuture.<Item>supplyAsync(() -> new Item() {}, pool).join().use();
    pool.shutdown();
    Thread.currentThread().getContextClassLoader().getParent().hashCode();
  }

  static Item found() {
    return new Item() {};
  }

  static Item looked() {
    return new Item() {};
  }

  static void reflection() throws ReflectiveOperationException {
    ((Item) Class.forName("Flows$Named").getDeclaredConstructor().newInstance()).use();
    ByConstant.class.getDeclaredConstructor().newInstance().use();
    ((Item) Flows.class.getDeclaredMethod("found").invoke(null)).use();
    Flows flows = new Flows();
    Flows.class.getDeclaredField("reflected").set(flows, new Item() {});
    flows.reflected.use();
    Heir heir = new Heir();
    Heir.class.getField("inherited").set(heir, new Item() {});
    Heir.class.getMethod("useInherited").invoke(heir);
    ServiceLoader.load(Item.class).iterator().next().use();
    EnumSet.allOf(Colour.class).iterator().next().use();
  }

  static void handles() throws Throwable {
    var lookup = MethodHandles.lookup();
    VarHandle handle = lookup.findStaticVarHandle(Flows.class, "byHandle", Item.class);
    handle.setVolatile(new Item() {});
    byHandle.use();
    ((Item) lookup.findStatic(Flows.class, "looked", MethodType.methodType(Item.class)).invoke())
        .use();
    Flows flows = new Flows();
    AtomicReferenceFieldUpdater.newUpdater(Flows.class, Item.class, "updated")
        .set(flows, new Item() {});
    flows.updated.use();
  }

  static void implicitCalls() {
    System.out.println("it is " + new Printed());
    new Pair(new Hashed()).equals(new Pair(new Hashed()));
    Item inherited = new Inheriting();
    inherited.use();
  }

  static void failures() {
    Runnable[] all = {
      () -> {
        throw new Failure();
      },
      () -> ((Item) null).use(),
      () -> Integer.parseInt("x"),
    };
    for (Runnable each : all) {
      try {
        each.run();
      } catch (RuntimeException e) {
        e.getMessage();
      }
    }
    try {
      Files.readString(Path.of("absent"));
    } catch (Exception e) {
      e.getMessage();
    }
  }
}
