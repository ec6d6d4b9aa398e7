import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import probe.Probe;

/** A proxy is followed through reflection on constant names. */
public class ThroughReflection {
  interface Service {}

  static class Real implements Service {}

  static Service proxy() {
    return (Service)
        Proxy.newProxyInstance(
            Service.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> null);
  }

  static final Service REAL = new Real();

  static class Target {
    private Service kept;

    private Target() {}

    private Target(Service given) {
      Probe.observe(given == REAL); // warning: identity-comparison
    }

    private void take(Service service) {
      Probe.observe(service == REAL); // warning: identity-comparison
    }

    private void spared(Service service) {
      Probe.observe(service == REAL);
    }

    private static Service give() {
      return proxy();
    }
  }

  static void run() throws ReflectiveOperationException {
    Target target = new Target();
    target.spared(REAL);
    target.getClass().getDeclaredMethod("take", Service.class).invoke(target, proxy());
    Method give = Class.forName("ThroughReflection$Target").getDeclaredMethod("give");
    Probe.observe(give.invoke(null) instanceof Real); // warning: instanceof
    Field kept = Target.class.getDeclaredField("kept");
    kept.set(target, proxy());
    Probe.observe(target.kept == REAL); // warning: identity-comparison
    Probe.observe((Real) kept.get(target)); // warning: downcast
    Target.class.getDeclaredConstructor(Service.class).newInstance(proxy());
  }

  static void handles() throws Throwable {
    MethodType type = MethodType.methodType(Service.class);
    Object given = MethodHandles.lookup().findStatic(Target.class, "give", type).invoke();
    Probe.observe(given == REAL); // warning: identity-comparison
  }
}
