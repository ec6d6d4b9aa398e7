import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.annotation.Transactional;

/** A bean method gives its proxy to callers, and its target to its own body. */
public class SpringFactoryMethods {
  static void use(Object value) {}

  @Transactional
  static class Ledger {
    int total;

    public void add() {}
  }

  @Configuration
  static class Beans {
    @Bean
    Ledger ledger() {
      Ledger ledger = new Ledger();
      ledger.total = 1;
      return ledger;
    }

    @Bean
    Object report() {
      return ledger().total; // warning: field-access
    }
  }

  static void byHand(Runnable target) {
    ProxyFactory factory = new ProxyFactory(target);
    Object proxy = factory.getProxy();
    use(proxy.getClass().getName()); // warning: get-class
    use(proxy instanceof Advised);
    use(proxy != null);
  }
}
