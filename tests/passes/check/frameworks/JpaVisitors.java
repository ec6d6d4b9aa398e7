import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.util.Optional;
import org.hibernate.Hibernate;

/** Double dispatch reaches the target, and so is the cure for a type test. */
public class JpaVisitors {
  static void use(Object value) {}

  interface Visitor {
    void card(Card card);
  }

  @Entity
  abstract static class Payment {
    abstract void accept(Visitor visitor);

    Payment self() {
      return this;
    }

    boolean isCard() {
      return this instanceof Card;
    }
  }

  @Entity
  static class Card extends Payment {
    String number;

    @Override
    void accept(Visitor visitor) {
      visitor.card(this);
    }
  }

  @Entity
  static class Order {
    @ManyToOne(optional = false, fetch = FetchType.LAZY)
    private Payment payment;

    Optional<Payment> payment() {
      return Optional.ofNullable(payment);
    }
  }

  record Summary(Payment payment) {}

  static void run(Order order) {
    Payment payment = order.payment().orElseThrow();
    payment.accept(card -> use(card.number));
    use(((Card) payment.self()).number);
    use(payment.isCard());
    use(new Summary(payment).payment() instanceof Card); // warning: instanceof
    use(order.payment().map(Card.class::cast)); // warning: downcast
    use(order.payment().map(Hibernate::unproxy).map(Card.class::cast));
  }
}
