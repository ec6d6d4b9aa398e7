package shop.orders;

public final class Tax {
  private Tax() {}

  public static int percent(String country) {
    return country.equals("DE") ? 7 : 0;
  }

  @Audited
  public static int added(int cents, int percent) {
    return cents + cents * percent / 100;
  }

  public static int rounded(int cents) {
    return cents - cents % 5;
  }
}
