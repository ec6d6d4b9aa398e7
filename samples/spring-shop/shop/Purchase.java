package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

/** It has a lazy association and an eager one. */
@Entity
public class Purchase {
  @Id private Long id = 1L;

  @ManyToOne(fetch = FetchType.LAZY)
  private Payment payment;

  @ManyToOne private Vendor vendor;

  protected Purchase() {}

  Purchase(Payment payment, Vendor vendor) {
    this.payment = payment;
    this.vendor = vendor;
  }

  public Payment getPayment() {
    return payment;
  }

  public Vendor getVendor() {
    return vendor;
  }
}
