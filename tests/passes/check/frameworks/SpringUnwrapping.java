import java.util.Objects;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;

/** The usual ways from a bean to its target. */
public class SpringUnwrapping {
  static void use(Object value) {}

  interface Mailer {
    void send();
  }

  @Service
  static class SmtpMailer implements Mailer {
    @Async
    @Override
    public void send() {}
  }

  @Component
  static class Client {
    @Autowired Mailer mailer;

    private static Object target(Object bean) throws Exception {
      return bean instanceof Advised advised ? advised.getTargetSource().getTarget() : bean;
    }

    void run() throws Exception {
      use((SmtpMailer) target(mailer));
      use((SmtpMailer) AopProxyUtils.getSingletonTarget(mailer));
      use((SmtpMailer) Objects.requireNonNull(mailer)); // warning: downcast
      if (AopUtils.isJdkDynamicProxy(mailer) || AopUtils.isCglibProxy(mailer)) {
        use(mailer instanceof SmtpMailer); // warning: instanceof
        return;
      }
      use((SmtpMailer) mailer);
    }
  }
}
