import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** Where Spring is told to subclass, a bean has its class even behind an interface. */
public class SpringSubclasses {
  interface Pricing {
    int price();
  }

  @Service
  @Transactional
  static class Catalogue implements Pricing {
    int size;

    @Override
    public int price() {
      return size;
    }
  }

  @Configuration
  @EnableTransactionManagement(proxyTargetClass = true)
  static class Client {
    @Autowired Pricing pricing;

    int run() {
      Catalogue catalogue = (Catalogue) pricing;
      return catalogue.size; // warning: field-access
    }
  }
}
