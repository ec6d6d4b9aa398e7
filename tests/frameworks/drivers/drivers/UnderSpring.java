package drivers;

import static drivers.Steps.show;

import java.util.Arrays;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.springframework.aop.support.AopUtils;
import org.springframework.boot.Banner;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import shop.ShopApplication;
import shop.catalog.Catalog;
import shop.orders.Checkout;
import shop.orders.Ledger;
import shop.shipping.Courier;
import shop.shipping.Dispatch;

public final class UnderSpring {
  private UnderSpring() {}

  public static void main(String[] args) {
    FakeWholesaler wholesaler = new FakeWholesaler();
    try (ConfigurableApplicationContext context =
        new SpringApplicationBuilder(ShopApplication.class, Advice.class)
            .initializers(made -> made.getBeanFactory().registerSingleton("wholesaler", wholesaler))
            .properties("spring.aop.proxy-target-class=false", "logging.level.root=warn")
            .bannerMode(Banner.Mode.OFF)
            .run()) {
      show("subclass proxy", () -> AopUtils.isCglibProxy(context.getBean(Ledger.class)));
      show("interface proxy", () -> AopUtils.isJdkDynamicProxy(context.getBean(Courier.class)));
      Tour.browse(wholesaler, context.getBean(Catalog.class));
      Tour.buy(context.getBean(Checkout.class));
      Tour.ship(wholesaler, context.getBean(Dispatch.class));
    }
  }

  @Aspect
  public static class Advice {
    @Before("@annotation(shop.orders.Restricted)")
    public void refuse() {
      throw new SecurityException("ask a manager");
    }

    @Around(
        "@annotation(shop.orders.Audited) || execution(* shop..Invoices.*(..))"
            + " || execution(* shop..Courier.*(..)) || execution(* shop..Catalog.total(..))")
    public Object audit(ProceedingJoinPoint call) throws Throwable {
      Object result = call.proceed();
      String name = call.getSignature().getName();
      System.out.println("  advised " + name + Arrays.toString(call.getArgs()) + " = " + result);
      return result;
    }
  }
}
