import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.Remote;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import java.util.ArrayList;
import java.util.List;

/** Exports objects on a free loopback port until it is closed. RMI's default is every interface. */
public final class Loopback implements RMIServerSocketFactory, AutoCloseable {
  static final String HOST = "127.0.0.1";

  static {
    // The address that remote references carry.
    System.setProperty("java.rmi.server.hostname", HOST);
  }

  private final List<Remote> exported = new ArrayList<>();
  private volatile int port;

  public <T extends Remote> T export(T object) throws RemoteException {
    UnicastRemoteObject.exportObject(object, 0, null, this);
    exported.add(object);
    return object;
  }

  public Registry createRegistry() throws RemoteException {
    Registry registry = LocateRegistry.createRegistry(0, null, this);
    exported.add(registry);
    return registry;
  }

  /** The port that all exported objects share. */
  public int port() {
    return port;
  }

  @Override
  public ServerSocket createServerSocket(int requestedPort) throws IOException {
    ServerSocket socket = new ServerSocket(requestedPort, 0, InetAddress.getByName(HOST));
    port = socket.getLocalPort();
    return socket;
  }

  @Override
  public void close() throws RemoteException {
    for (Remote object : exported) {
      UnicastRemoteObject.unexportObject(object, true);
    }
    exported.clear();
  }
}
