import java.rmi.RemoteException;

/** Simulates a wide-area link: each message to the peer is held back for one round trip. */
public record DistantPeer(Peer peer, long delayMillis) implements Peer {
  @Override
  public void receive(Message message) throws RemoteException {
    try {
      if (delayMillis > 0) {
        Thread.sleep(delayMillis);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RemoteException("interrupted while sending", e);
    }
    peer.receive(message);
  }
}
