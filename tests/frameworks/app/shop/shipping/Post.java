package shop.shipping;

public final class Post implements Courier {
  @Override
  public String send(String parcel) {
    return "posted " + parcel;
  }
}
