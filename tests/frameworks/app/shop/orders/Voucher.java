package shop.orders;

public class Voucher {
  private final int cents;

  @Audited
  public Voucher(int cents) {
    this.cents = cents;
  }

  @Override
  public String toString() {
    return "voucher for " + cents;
  }
}
