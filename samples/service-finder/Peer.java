import java.rmi.Remote;
import java.rmi.RemoteException;

/** A node of the network, as the others see it. */
public interface Peer extends Remote {
  void receive(Message message) throws RemoteException;
}
