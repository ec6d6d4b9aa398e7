import jakarta.inject.Inject;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Map;
import java.util.Optional;
import org.hibernate.Session;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Every way to come by a proxied bean. */
public class SpringInjection {
  interface Pricing {
    @Cacheable("prices")
    int price();
  }

  @Service
  static class Catalogue implements Pricing {
    @Override
    public int price() {
      return 1;
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Transactional
  @interface UseCase {}

  @UseCase
  static class Ledger {
    int total;
  }

  @Component
  static class Clock {
    int now;
  }

  static class Session {
    int user;
  }

  static void use(Object value) {}

  @Service
  static class Client {
    @Inject Pricing pricing;
    @Autowired Clock clock;
    @Autowired @Lazy Clock lazyClock;
    @Autowired Map<String, Pricing> byName;
    @Autowired ObjectProvider<Ledger> provider;
    private Ledger ledger;

    Client(Optional<Ledger> optional, Session session, @Lazy Clock later) {
      optional.ifPresent(each -> use(each.total)); // warning: field-access
      use(session.user); // warning: field-access
      use(later.now); // warning: field-access
    }

    @Autowired
    void setLedger(Ledger ledger) {
      this.ledger = ledger;
    }

    void run() {
      use(ledger.total); // warning: field-access
      use(new Ledger().total);
      use(clock.now);
      use(lazyClock.now); // warning: field-access
      use((Catalogue) pricing); // warning: downcast
      use(pricing instanceof Advised);
      use(byName.get("a") instanceof Catalogue); // warning: instanceof
      use(provider.getObject().total); // warning: field-access
      use(AopUtils.getTargetClass(pricing));
      use(AnnotationUtils.findAnnotation(ledger.getClass(), UseCase.class));
      use(ledger.getClass().getAnnotation(UseCase.class)); // warning: get-class
      if (!AopUtils.isAopProxy(pricing)) {
        use((Catalogue) pricing);
      }
      synchronized (ledger) { // warning: monitor
        use("locked");
      }
    }
  }

  @Configuration
  static class Beans {
    @Bean
    @Scope(value = "session", proxyMode = ScopedProxyMode.TARGET_CLASS)
    Session session() {
      return new Session();
    }

    @Bean
    Object report(Ledger ledger, Clock clock) {
      use(clock.now);
      return ledger.total; // warning: field-access
    }
  }

  static void lookUp(ApplicationContext context) {
    use(context.getBean(Ledger.class).total); // warning: field-access
    use(context.getBean(Clock.class).now);
    use(context.getBean(Ledger.class) == context.getBean("ledger", Ledger.class));
    use(((Ledger) context.getBean("ledger")).total); // warning: field-access
    use((Catalogue) context.getBean("pricing", Pricing.class)); // warning: downcast
    use((Catalogue) context.getBean("pricing")); // warning: downcast
    for (Pricing each : context.getBeansOfType(Pricing.class).values()) {
      use(each.getClass()); // warning: get-class
    }
  }

  static void byHand() {
    Catalogue target = new Catalogue();
    Pricing pricing = (Pricing) new ProxyFactory(target).getProxy();
    use(pricing == target); // warning: identity-comparison
    use(((Clock) new ProxyFactory(new Clock()).getProxy()).now); // warning: field-access
  }
}
