package shop.shipping;

public interface Courier {
  String send(String parcel);

  default String sendInsured(String parcel, int cents) {
    return send(parcel) + ", insured for " + cents;
  }
}
