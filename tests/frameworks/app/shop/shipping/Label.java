package shop.shipping;

public class Label {
  private final String reservation;
  private final int copies;

  public Label(String reservation, int copies) {
    this.reservation = reservation;
    this.copies = copies;
  }

  public String text() {
    return copies + " x " + reservation;
  }
}
