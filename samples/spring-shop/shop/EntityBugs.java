package shop;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import org.hibernate.Hibernate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Each mistake with a lazy entity, and its fixed form. Each call has a session of its own. */
@Service
@Transactional
public class EntityBugs {
  @PersistenceContext private EntityManager entities;

  public void fill() {
    Payment payment = new CardPayment();
    Vendor vendor = new Vendor(1);
    List.of(new Brand(), new Customer(1), vendor, payment, new Purchase(payment, vendor))
        .forEach(entities::persist);
  }

  public boolean equalsByClass() {
    return new Brand().equals(entities.getReference(Brand.class, 1L));
  }

  public boolean equalsByField() {
    return new Vendor(1).equals(entities.getReference(Vendor.class, 1L));
  }

  public boolean equalsFixed() {
    Customer reference = entities.getReference(Customer.class, 1L);
    return new Customer(1).equals(reference) && reference.equals(new Customer(1));
  }

  public boolean typeTest() {
    return purchase().getPayment() instanceof CardPayment; // warning: instanceof
  }

  public boolean typeTestFixed() {
    return purchase().getPayment().isCard();
  }

  public String downcast() {
    return ((CardPayment) purchase().getPayment()).network(); // warning: downcast
  }

  public String downcastFixed() {
    return ((CardPayment) Hibernate.unproxy(purchase().getPayment())).network();
  }

  public boolean eagerClass() {
    return purchase().getVendor().getClass() == Vendor.class;
  }

  private Purchase purchase() {
    return entities.find(Purchase.class, 1L);
  }
}
