import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.rmi.Remote;
import java.rmi.registry.Registry;
import java.rmi.server.UnicastRemoteObject;
import javax.management.JMX;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import probe.Probe;

/** A proxy has the interfaces that it was made with, however they are given. */
public class ProxyTypes {
  interface Store {
    Object echo(Object value);
  }

  interface Audited {}

  static class Disk implements Store, Audited {
    @Override
    public Object echo(Object value) {
      Probe.observe(getClass());
      return value;
    }
  }

  public interface Greeter extends Remote {}

  static class LocalGreeter implements Greeter {}

  static <T> T wrap(Class<T> type, T target) {
    InvocationHandler handler = (self, method, values) -> method.invoke(target, values);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  static Object like(Object target) {
    Class<?> type = target.getClass();
    return Proxy.newProxyInstance(type.getClassLoader(), type.getInterfaces(), (p, m, a) -> null);
  }

  static void named() {
    Store store = wrap(Store.class, new Disk());
    Audited audited = wrap(Audited.class, new Disk());
    Probe.observe(store instanceof Audited); // warning: instanceof
    Probe.observe((Store) audited); // warning: downcast
    Probe.observe(store.echo(audited) instanceof Disk); // warning: instanceof
  }

  static void copied() {
    Store store = (Store) like(new Disk());
    Probe.observe((Audited) store);
    Probe.observe((Disk) store); // warning: downcast
  }

  static void remote(Registry registry) throws Exception {
    Greeter local = new LocalGreeter();
    Greeter stub = (Greeter) UnicastRemoteObject.exportObject(local, 0);
    Probe.observe(stub == local); // warning: identity-comparison
    Probe.observe((LocalGreeter) registry.lookup("greeter")); // warning: downcast
  }

  static void others(MBeanServerConnection server, ObjectName name, MethodHandle handle) {
    Probe.observe(
        JMX.newMBeanProxy(server, name, Store.class) instanceof Disk); // warning: instanceof
    Store adapted = MethodHandleProxies.asInterfaceInstance(Store.class, handle);
    Probe.observe(adapted.getClass()); // warning: get-class
  }

  interface Factory {
    Store open();

    Audited audit();
  }

  static void answered() {
    InvocationHandler handler = (self, method, values) -> wrap(Store.class, new Disk());
    Factory factory =
        (Factory) Proxy.newProxyInstance(null, new Class<?>[] {Factory.class}, handler);
    Probe.observe((Disk) factory.open()); // warning: downcast
    Probe.observe((Disk) factory.audit());
  }
}
