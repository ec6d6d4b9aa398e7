import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import probe.Item;
import probe.Probe;

/** Lambdas, local classes and anonymous classes capture proxies of objects and primitives. */
public class CaptureShapes {
  interface Task {
    String run(boolean wanted);
  }

  private abstract static class Named {
    abstract String name();
  }

  static Supplier<String> describe(Item item, long count) {
    return () -> item.name() + count;
  }

  String prefix = "this ";

  Task bound(Item item) {
    return wanted -> wanted ? prefix + item.name() : "no";
  }

  public static void main(String[] args) throws Exception {
    Supplier<String> described =
        describe(Lazy.invoke(Probe.item("a")), Lazy.invoke(Probe.value("count", 2L)));
    Task task = new CaptureShapes().bound(Lazy.invoke(Probe.item("b")));
    Probe.equal("no", task.run(false));
    Probe.pending("a", "count", "b");
    Probe.equal("a2 this b", described.get() + " " + task.run(true));

    Item deep = Lazy.invoke(Probe.item("deep"));
    double ratio = Lazy.invoke(Probe.value("ratio", 0.5));
    Supplier<Supplier<String>> outer = () -> () -> deep.name() + ratio;
    Supplier<String> inner = outer.get();
    class Local extends Named {
      @Override
      String name() {
        Supplier<String> nested = () -> deep.name() + ratio;
        return nested.get();
      }
    }
    Named local = new Local();
    Callable<Named> maker =
        new Callable<>() {
          @Override
          public Named call() {
            return new Named() {
              @Override
              String name() {
                return deep.name();
              }
            };
          }
        };
    Named made = maker.call();
    Probe.pending("deep", "ratio");
    Probe.equal("deep0.5 deep0.5 deep", inner.get() + " " + local.name() + " " + made.name());

    List<Supplier<String>> later = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Item item = Lazy.invoke(Probe.item("loop" + i));
      later.add(() -> item.name());
    }
    Probe.equal("loop1", later.get(1).get());
    Probe.pending("loop0");

    Item forThread = Lazy.invoke(Probe.item("thread"));
    Thread thread =
        new Thread() {
          @Override
          public void run() {
            Probe.equal("thread", forThread.name());
          }
        };
    Probe.pending("thread");
    thread.start();
    thread.join();
  }
}
