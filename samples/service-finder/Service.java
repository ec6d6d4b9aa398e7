import java.rmi.Remote;
import java.rmi.RemoteException;

/** A step of text processing, in this JVM or another. */
public interface Service extends Remote {
  String apply(String text) throws RemoteException;
}
