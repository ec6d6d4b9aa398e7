import java.util.List;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A call on this matters where it loses advice that the caller does not already have. */
public class SpringSelfCalls {
  @Service
  static class Orders {
    @Transactional
    public void save(String order) {}

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void audit() {}

    @Async
    public void mail() {}

    public void plain(List<String> orders, Orders other) {
      save("a"); // warning: self-invocation
      orders.forEach(order -> save(order)); // warning: self-invocation
      orders.forEach(this::save); // warning: self-invocation
      other.save("b");
      unadvised();
      fromAnywhere();
    }

    @Transactional
    public void inTransaction(List<String> orders) {
      save("a");
      orders.forEach(order -> save(order));
      audit(); // warning: self-invocation
      mail(); // warning: self-invocation
      onlyInTransaction();
      fromAnywhere();
    }

    public Runnable later() {
      return new Runnable() {
        @Override
        public void run() {
          save("a"); // warning: self-invocation
        }
      };
    }

    public void unadvised() {}

    private void onlyInTransaction() {
      save("a");
    }

    private void fromAnywhere() {
      save("a"); // warning: self-invocation
    }
  }

  @Service
  static class RushOrders extends Orders {
    @Override
    public void mail() {
      super.mail();
    }

    public void hurry() {
      audit(); // warning: self-invocation
    }
  }

  @Service
  @Transactional
  static class Invoices {
    public void issue() {
      number();
      store();
    }

    public void number() {}

    @Transactional
    public void store() {}
  }

  @Service
  static class Hidden {
    public void run() {
      store(); // warning: self-invocation
    }

    @Transactional
    private void store() {}
  }

  @Service
  @Async
  static class Background {
    public void first() {
      second(); // warning: self-invocation
    }

    public void second() {}
  }
}
