import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.rmi.RemoteException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/** Composes services, and asks the network for those that its peer lacks. */
public final class ServiceFinder {
  private final LocalPeer self;
  private final Executor executor;

  public ServiceFinder(LocalPeer self, Executor executor) {
    this.self = self;
    this.executor = executor;
  }

  /** Passes a text through the named services, in order. */
  public String process(String text, List<String> names)
      throws RemoteException, ServiceNotFoundException, InterruptedException {
    List<Service> pipeline = new ArrayList<>();
    for (String name : names) {
      pipeline.add(findService(name));
    }
    for (Service service : pipeline) {
      text = service.apply(text);
    }
    return text;
  }

  private Service findService(String name) throws ServiceNotFoundException, InterruptedException {
    Service service = self.getService(name);
    if (service != null) {
      return service;
    }
    Async.on(executor, self).forward(new Message.FindService(name, self));
    return Lazy.invoke(self.getRemoteService(name));
  }
}
