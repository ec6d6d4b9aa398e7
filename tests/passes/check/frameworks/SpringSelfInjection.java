import jakarta.annotation.PostConstruct;
import org.springframework.aop.framework.AopContext;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The usual ways around a call on this. */
public class SpringSelfInjection {
  static void use(Object value) {}

  @Service
  static class Reports {
    @Autowired @Lazy private Reports self;
    private int built;

    @Cacheable("reports")
    public int build() {
      return ++built;
    }

    @Transactional(readOnly = true)
    public void read() {}

    @PostConstruct
    void warmUp() {
      build(); // warning: self-invocation
    }

    public void all() {
      self.build();
      self.read();
      use(self.built); // warning: field-access
      use(this.built);
      use(self == this); // warning: identity-comparison
      self.hidden(); // warning: final-method
      Reports current = (Reports) AopContext.currentProxy();
      current.build();
      use(current.built); // warning: field-access
    }

    private void hidden() {
      built = 0;
    }
  }
}
