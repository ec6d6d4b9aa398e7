import java.rmi.RemoteException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** This JVM's node: a table of local and remote services, and the neighbours that it can ask. */
public final class LocalPeer implements Peer {
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final Map<String, Service> services = new HashMap<>();
  private final List<Peer> neighbours;

  public LocalPeer(List<Peer> neighbours) {
    this.neighbours = List.copyOf(neighbours);
  }

  /** Returns null if the service is not in the table. */
  public synchronized Service getService(String name) {
    return services.get(name);
  }

  public synchronized void install(String name, Service service) {
    services.put(name, service);
    notifyAll();
  }

  /** Waits until a neighbour's answer has put the service in the table. */
  public synchronized Service getRemoteService(String name)
      throws ServiceNotFoundException, InterruptedException {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    while (!services.containsKey(name)) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new ServiceNotFoundException(name);
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return services.get(name);
  }

  /** Sends a message to every neighbour that can be reached. */
  public void forward(Message message) {
    for (Peer neighbour : neighbours) {
      try {
        neighbour.receive(message);
      } catch (RemoteException e) {
        System.err.println("skipping a neighbour: " + e.getMessage());
      }
    }
  }

  @Override
  public void receive(Message message) throws RemoteException {
    if (message instanceof Message.ServiceFound found) {
      install(found.name(), found.service());
    } else if (message instanceof Message.FindService find) {
      Service service = getService(find.name());
      if (service != null) {
        find.seeker().receive(new Message.ServiceFound(find.name(), service));
      }
    }
  }
}
