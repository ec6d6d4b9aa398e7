import java.lang.reflect.Proxy;
import java.util.List;
import probe.Probe;

/** Only the branch that a guard makes safe is safe. */
public class Guards {
  interface Service {}

  static class Real implements Service {}

  static Service proxy() {
    return (Service)
        Proxy.newProxyInstance(
            Service.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> null);
  }

  private final Service field = proxy();

  static boolean isProxy(Object value) {
    return value != null && Proxy.isProxyClass(value.getClass());
  }

  static Service unwrap(Service service) {
    return isProxy(service) ? new Real() : service;
  }

  static void branches(Service other, boolean flag) {
    Service service = proxy();
    if (Proxy.isProxyClass(service.getClass())) {
      Probe.observe(service == other); // warning: identity-comparison
    } else {
      Probe.observe(service == other);
    }
    Probe.observe(service == other); // warning: identity-comparison
    Probe.observe(!isProxy(service) && service == other);
    Probe.observe(service instanceof Proxy || service == other);
    Probe.observe(isProxy(other) || service == other); // warning: identity-comparison
    boolean plain = !Proxy.isProxyClass(service.getClass());
    if (plain && flag) {
      Probe.observe((Real) service);
    }
    if (plain || flag) {
      Probe.observe((Real) service); // warning: downcast
    }
  }

  static void replaced(Service other, boolean flag) {
    Service always = proxy();
    if (isProxy(always)) {
      always = new Real();
    }
    Probe.observe(always == other);
    Service sometimes = proxy();
    if (isProxy(sometimes) && flag) {
      sometimes = new Real();
    }
    Probe.observe(sometimes == other); // warning: identity-comparison
    Probe.observe(unwrap(proxy()) == other);
  }

  static void loops(Service other) {
    for (Service each : List.of(proxy(), other)) {
      Class<?> type = each.getClass();
      if (Proxy.isProxyClass(type)) {
        continue;
      }
      Probe.observe(each == other);
      Probe.observe(type.getName());
    }
  }

  static void castAfterTest() {
    Service service = proxy();
    if (service instanceof Real) { // warning: instanceof
      Probe.observe(((Real) service).hashCode());
    }
  }

  boolean onField(Service other) {
    return !isProxy(field) && field == other;
  }
}
