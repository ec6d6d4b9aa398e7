package shop;

import java.util.List;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/** Each mistake with a proxied bean, and its fixed form. */
@Component
public class BeanBugs {
  private final Till till;
  private final Listeners listeners;
  @Autowired private Listener mailer;
  @Autowired private List<Listener> everyListener;
  @Autowired private Basket basket;

  BeanBugs(Till till, Listeners listeners) {
    this.till = till;
    this.listeners = listeners;
  }

  String field() {
    return till.currency; // warning: field-access
  }

  String finalMethod() {
    return till.finalCurrency(); // warning: final-method
  }

  String fieldFixed() {
    return till.currency();
  }

  String scopedField() {
    return basket.owner; // warning: field-access
  }

  String scopedFieldFixed() {
    return basket.owner();
  }

  boolean annotation() {
    return till.getClass().isAnnotationPresent(Audited.class); // warning: get-class
  }

  boolean annotationFixed() {
    return ClassUtils.getUserClass(till.getClass()).isAnnotationPresent(Audited.class);
  }

  boolean subscribed() {
    return listeners.has(mailer);
  }

  boolean subscribedFixed() {
    return listeners.hasFixed(mailer);
  }

  String cast() {
    return ((Mailer) mailer).name(); // warning: downcast
  }

  String castFixed() {
    Object target = AopUtils.isAopProxy(mailer) ? AopProxyUtils.getSingletonTarget(mailer) : mailer;
    return ((Mailer) target).name();
  }

  boolean injectedList() {
    return everyListener.get(0) instanceof Mailer; // warning: instanceof
  }

  boolean plainBean() {
    return listeners.getClass() == Listeners.class;
  }
}
