import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Beans that come through providers, streams and callbacks. */
public class SpringProviders {
  static void use(Object value) {}

  @Service
  static class Stock {
    int count;

    @Cacheable("stock")
    public int count() {
      return count;
    }
  }

  @Service
  static class Plain {
    int count;
  }

  @Component
  record Client(ObjectProvider<Stock> stocks, ObjectProvider<Plain> plain, Stock[] all) {
    void run(TransactionTemplate template, BeanFactory factory) {
      stocks.ifAvailable(each -> use(each.count)); // warning: field-access
      stocks.orderedStream().forEach(each -> use(each.count)); // warning: field-access
      for (Stock each : stocks) {
        use(each.count); // warning: field-access
      }
      plain.ifAvailable(each -> use(each.count));
      use(plain.getObject().count);
      use(all[0].count); // warning: field-access
      use(template.execute(status -> all[0]).count); // warning: field-access
      use(template.execute(status -> new Stock()).count);
      use(factory.getBeanProvider(Stock.class).getObject().count); // warning: field-access
    }
  }
}
