import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Code that goes through all beans, looking for its own annotation. */
public class SpringScanning {
  static void use(Object value) {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Handles {}

  @Service
  @Handles
  static class Refunds {
    @Transactional
    public void refund() {}
  }

  @Component
  static class Scanner implements BeanPostProcessor {
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
      use(bean.getClass().getAnnotation(Handles.class));
      return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      use(bean.getClass().isAnnotationPresent(Handles.class)); // warning: get-class
      use(AopProxyUtils.ultimateTargetClass(bean).getAnnotation(Handles.class));
      use(ClassUtils.getUserClass(bean).getAnnotation(Handles.class));
      use(ReflectionUtils.getDeclaredMethods(bean.getClass())); // warning: get-class
      return bean;
    }
  }

  static void scan(ApplicationContext context) {
    for (Object bean : context.getBeansWithAnnotation(Handles.class).values()) {
      use(bean.getClass().getAnnotation(Handles.class)); // warning: get-class
    }
    for (String name : context.getBeanDefinitionNames()) {
      Object bean = context.getBean(name);
      use(bean.getClass().getDeclaredMethods()); // warning: get-class
      use(AopUtils.isAopProxy(bean) ? AopUtils.getTargetClass(bean) : bean.getClass());
      use(ClassUtils.getUserClass(bean.getClass()).getDeclaredMethods());
    }
  }
}
