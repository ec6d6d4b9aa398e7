import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import probe.Probe;

/** A proxy is followed through streams, futures and threads. */
public class ThroughStreams {
  interface Service {}

  static class Real implements Service {}

  static Service proxy() {
    return (Service)
        Proxy.newProxyInstance(
            Service.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> null);
  }

  static final Service REAL = new Real();

  static void streams() {
    List<Service> mixed = List.of(REAL, proxy());
    mixed.stream().filter(each -> each != REAL).count(); // warning: identity-comparison
    mixed.stream().map(each -> REAL).anyMatch(each -> each == REAL);
    List<Service> kept = mixed.stream().distinct().collect(Collectors.toList());
    List<Service> clean = Stream.of(REAL).collect(Collectors.toList());
    Probe.observe(kept.get(0) == REAL); // warning: identity-comparison
    Probe.observe(clean.get(0) == REAL);
    Stream.of(mixed)
        .flatMap(List::stream)
        .forEach(each -> ((Real) each).hashCode()); // warning: downcast
    mixed.stream().map(Object::getClass).count(); // warning: get-class
    mixed.stream().mapToInt(System::identityHashCode).sum(); // warning: identity-hash
    mixed.stream().filter(Real.class::isInstance).count(); // warning: instanceof
    mixed.stream().filter(Service.class::isInstance).count();
  }

  static void collectors() {
    var byName =
        Stream.of(proxy()).collect(Collectors.toMap(Object::toString, Function.identity()));
    var clean = Stream.of(REAL).collect(Collectors.toMap(Object::toString, Function.identity()));
    Probe.observe(byName.get("a") == REAL); // warning: identity-comparison
    Probe.observe(clean.get("a") == REAL);
    var groups = Stream.of(proxy()).collect(Collectors.groupingBy(Object::toString));
    Probe.observe(groups.get("a").get(0) == REAL); // warning: identity-comparison
    Comparator<Service> order =
        Comparator.comparing(each -> each instanceof Real); // warning: instanceof
    Comparator<Service> other = Comparator.comparing(each -> each instanceof Real);
    Stream.of(proxy()).sorted(order).count();
    Stream.of(REAL).sorted(other).count();
  }

  static void futures(ExecutorService executor) throws Exception {
    Future<Service> pending = executor.submit(() -> proxy());
    Future<Service> clean = executor.submit(() -> REAL);
    Probe.observe(pending.get() == REAL); // warning: identity-comparison
    Probe.observe(clean.get() == REAL);
    Callable<Service> task =
        new Callable<>() {
          @Override
          public Service call() {
            return proxy();
          }
        };
    Probe.observe(
        executor.invokeAll(List.of(task)).get(0).get() == REAL); // warning: identity-comparison
    var stage = CompletableFuture.completedFuture(1).thenApply(number -> proxy());
    stage.thenAccept(each -> Probe.observe(each == REAL)); // warning: identity-comparison
    stage.thenApply(each -> REAL).thenAccept(each -> Probe.observe(each == REAL));
  }

  static void threads() {
    Service captured = proxy();
    new Thread(() -> Probe.observe(captured == REAL)).start(); // warning: identity-comparison
    new Thread() {
      @Override
      public void run() {
        synchronized (captured) { // warning: monitor
          Probe.observe("locked");
        }
      }
    }.start();
  }

  static void composed() {
    Function<Object, Service> make = ignored -> proxy();
    Probe.observe(make.andThen(each -> each == REAL).apply("")); // warning: identity-comparison
    Probe.observe(
        Optional.<Service>empty().orElseGet(() -> proxy()) == REAL); // warning: identity-comparison
    Probe.observe(Optional.<Service>empty().orElseGet(() -> REAL) == REAL);
  }
}
