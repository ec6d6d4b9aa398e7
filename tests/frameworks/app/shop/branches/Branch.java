package shop.branches;

import java.rmi.Remote;
import java.rmi.RemoteException;

/** Another shop of the chain. RMI refuses it if any method cannot throw RemoteException. */
public interface Branch extends Remote {
  int price(String book) throws RemoteException;

  Transfer accept(Transfer transfer) throws RemoteException;

  default boolean undercuts(String book, int cents) throws RemoteException {
    return price(book) < cents;
  }
}
