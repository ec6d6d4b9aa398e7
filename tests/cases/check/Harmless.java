import dev.proxyc.AllowProxy;
import java.io.Serializable;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import probe.Probe;

/** Operations on a proxy that give what they would give on its target, and one that does not. */
public class Harmless {
  interface Service {}

  static class Real implements Service {}

  static Service proxy() {
    return (Service)
        Proxy.newProxyInstance(
            Service.class.getClassLoader(), new Class<?>[] {Service.class}, (p, m, a) -> null);
  }

  static final Object MISSING = new Object();

  static class Keyed implements Service {
    @Override
    public boolean equals(Object other) {
      return this == other || other instanceof Service;
    }

    @Override
    public int hashCode() {
      return getClass().hashCode();
    }
  }

  @AllowProxy("it counts proxies")
  static class Census {
    static Object kind(Object value) {
      return value.getClass();
    }
  }

  @AllowProxy("the keys are the proxies themselves")
  static boolean exempt(Service left, Service right) {
    Supplier<Boolean> lambda = () -> left == right;
    Supplier<Boolean> inner =
        new Supplier<>() {
          @Override
          public Boolean get() {
            return left == right;
          }
        };
    return lambda.get() && inner.get();
  }

  static void run(Service other) {
    Object value = proxy();
    Probe.observe(value == null);
    Probe.observe(value == MISSING);
    Probe.observe(value == other || value.equals(other));
    Probe.observe(value == other || other != null && other.equals(value));
    Probe.observe(value == other); // warning: identity-comparison
    Probe.observe(value.equals(other));
    Probe.observe(value instanceof String);
    Probe.observe(value instanceof Serializable);
    Probe.observe((Service) value);
    Probe.observe(value.getClass().getClassLoader());
    Probe.observe(new Keyed().equals(value));
    Probe.observe(Census.kind(value));
    Probe.observe(exempt(proxy(), other));
  }

  static Class<?> declaredType(Class<?> type) {
    return Proxy.isProxyClass(type) ? type.getInterfaces()[0] : type;
  }

  static void classes() {
    Probe.observe(declaredType(proxy().getClass()));
    Probe.observe(proxy().getClass().isArray());
  }
}
