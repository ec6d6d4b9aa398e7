package shop.branches;

import dev.proxyc.Async;
import java.rmi.RemoteException;
import java.util.List;
import shop.catalog.Wholesaler;

public final class LocalBranch implements Branch {
  private final Wholesaler wholesaler;

  public LocalBranch(Wholesaler wholesaler) {
    this.wholesaler = wholesaler;
  }

  @Override
  public int price(String book) {
    return Async.invoke(wholesaler.price(book));
  }

  @Override
  public Transfer accept(Transfer transfer) {
    transfer.charge(Async.invoke(wholesaler.price("Emma")));
    return transfer;
  }

  public boolean isCheaperThan(Branch other, String ours, String theirs) throws RemoteException {
    return undercuts(ours, Async.invoke(other.price(theirs)));
  }

  public int totalAt(Branch other, List<String> books) throws RemoteException {
    int[] prices = new int[books.size()];
    for (int i = 0; i < prices.length; i++) {
      prices[i] = Async.invoke(other.price(books.get(i)));
    }
    int total = 0;
    for (int price : prices) {
      total += price;
    }
    return total;
  }

  public Transfer sendTo(Branch other, List<String> books) throws RemoteException {
    Transfer transfer = new Transfer();
    for (String book : books) {
      transfer.add(Async.invoke(wholesaler.author(book)));
    }
    return other.accept(transfer);
  }
}
