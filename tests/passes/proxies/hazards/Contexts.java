import dev.proxyc.Async;
import dev.proxyc.ContextCarrier;
import dev.proxyc.Lazy;
import lib.Remote;

/** A call that reads a thread-local which stays behind. */
@SuppressWarnings("try")
public class Contexts {
  static final ThreadLocal<String> TENANT = new ThreadLocal<>();
  static final ThreadLocal<String> CARRIED = Async.carry(new ThreadLocal<>());
  static final ThreadLocal<String> REGISTERED = new ThreadLocal<>();
  static final ThreadLocal<String> BY_CARRIER = new ThreadLocal<>();
  static final ThreadLocal<StringBuilder> SCRATCH = ThreadLocal.withInitial(StringBuilder::new);
  private final ThreadLocal<String> locale = new InheritableThreadLocal<>();

  static class Carrier implements ContextCarrier {
    @Override
    public Runnable carry(Runnable call) {
      String value = BY_CARRIER.get();
      return () -> {
        BY_CARRIER.set(value);
        call.run();
      };
    }
  }

  interface Orders {
    String list();
  }

  static class TenantOrders implements Orders {
    @Override
    public String list() {
      return Remote.fetch(TENANT.get());
    }
  }

  void filter(String name) {
    Async.carry(REGISTERED);
    TENANT.set(name);
    CARRIED.set(name);
    REGISTERED.set(name);
    locale.set(name);
  }

  private String translate() {
    return locale.get();
  }

  private static String read(ThreadLocal<String> local) {
    return local.get();
  }

  private static String asTenant(String name) {
    TENANT.set(name);
    try {
      return TENANT.get();
    } finally {
      TENANT.remove();
    }
  }

  String behindAnInterface(Orders orders) {
    return Async.invoke(orders.list()); // warning: loses-context
  }

  String inAnInstanceField() {
    return Async.invoke(translate()); // warning: loses-context
  }

  String asAnArgument() {
    return Async.invoke(read(TENANT)); // warning: loses-context
  }

  String ofALibrary() {
    return Async.invoke(Remote.user()); // warning: loses-context
  }

  String lazyAfterAChange() {
    String tenant = Lazy.invoke(read(TENANT)); // warning: loses-context
    TENANT.set("other");
    return tenant.trim();
  }

  String lazyOnItsThread() {
    String tenant = Lazy.invoke(read(TENANT));
    return tenant.trim();
  }

  String safe() {
    return Async.invoke(read(CARRIED))
        + Async.invoke(read(REGISTERED))
        + Async.invoke(read(BY_CARRIER))
        + Async.invoke(asTenant(TENANT.get()))
        + Async.call(() -> SCRATCH.get().toString())
        + Async.invoke(Remote.buffered("a"));
  }
}
