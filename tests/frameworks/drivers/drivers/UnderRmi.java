package drivers;

import static drivers.FakeWholesaler.BOOKS;
import static drivers.Steps.show;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.RemoteException;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import shop.branches.Branch;
import shop.branches.LocalBranch;

/** One branch calls another through a stub, over the loopback address. */
public final class UnderRmi {
  private UnderRmi() {}

  public static void main(String[] args) throws RemoteException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    System.setProperty("java.rmi.server.hostname", loopback.getHostAddress());
    RMIServerSocketFactory sockets = port -> new ServerSocket(port, 0, loopback);

    FakeWholesaler theirs = new FakeWholesaler();
    LocalBranch here = new LocalBranch(new FakeWholesaler());
    LocalBranch there = new LocalBranch(theirs);
    Branch stub = (Branch) UnicastRemoteObject.exportObject(there, 0, null, sockets);
    try {
      theirs.showOverlapping("remote total", 3, () -> here.totalAt(stub, BOOKS));
      show("local default method", () -> here.isCheaperThan(stub, "Emma", "Ulysses"));
      show("remote default method", () -> stub.undercuts("Ulysses", 1000));
      show("there and back", () -> here.sendTo(stub, BOOKS));
    } finally {
      UnicastRemoteObject.unexportObject(there, true);
    }
  }
}
