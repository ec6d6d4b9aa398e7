import jakarta.annotation.Resource;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.retry.annotation.Retryable;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.test.util.AopTestUtils;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/** Boot subclasses its beans, whichever project the advice comes from. */
public class SpringBoot {
  static void use(Object value) {}

  @SpringBootApplication
  static class Application {}

  interface Payments {
    void pay();
  }

  @Service
  static class CardPayments implements Payments {
    String gateway;

    @Retryable
    @Override
    public void pay() {}

    final String gateway() {
      return gateway;
    }
  }

  @Service
  static class Admin {
    boolean isOpen;

    @PreAuthorize("hasRole('ADMIN')")
    public void purge() {}

    public void nightly() {
      purge(); // warning: self-invocation
    }
  }

  @Component
  @RequestScope
  static class Visitor {
    String name;
  }

  @RestController
  static class Controller {
    @Resource Admin admin;
    private final Payments payments;
    private final Visitor visitor;

    Controller(Payments payments, Visitor visitor) {
      this.payments = payments;
      this.visitor = visitor;
    }

    void handle() {
      CardPayments cards = (CardPayments) payments;
      use(cards.gateway()); // warning: final-method
      admin.isOpen = true; // warning: field-access
      use(visitor.name); // warning: field-access
      use(AopTestUtils.<Admin>getTargetObject(admin).isOpen);
    }
  }
}
