package shop;

import jakarta.persistence.Entity;

/** What a lazy {@link Payment} turns out to be. */
@Entity
public class CardPayment extends Payment {
  @Override
  public boolean isCard() {
    return true;
  }

  public String network() {
    return "visa";
  }
}
