package shop.orders;

import org.springframework.stereotype.Repository;

@Repository
public class Ledger {
  private int balance;

  @Audited
  public int credit(int cents) {
    balance += cents;
    return balance;
  }

  @Restricted
  public void refund(int cents) {
    balance -= cents;
  }

  public String statement(String heading) {
    return heading + ": " + balance;
  }
}
