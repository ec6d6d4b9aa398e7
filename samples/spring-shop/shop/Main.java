package shop;

import java.util.function.Supplier;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** Runs each mistake and its fixed form, and prints what the two give. */
public class Main {
  public static void main(String[] args) {
    try (var context = new AnnotationConfigApplicationContext(Setup.class)) {
      EntityBugs entities = context.getBean(EntityBugs.class);
      entities.fill();
      show("getClass in equals", entities::equalsByClass, entities::equalsFixed);
      show("field in equals", entities::equalsByField, entities::equalsFixed);
      show("instanceof on a lazy association", entities::typeTest, entities::typeTestFixed);
      show("cast of a lazy association", entities::downcast, entities::downcastFixed);

      BeanBugs beans = context.getBean(BeanBugs.class);
      show("field of a bean", beans::field, beans::fieldFixed);
      show("final method of a bean", beans::finalMethod, beans::fieldFixed);
      show("field of a scoped bean", beans::scopedField, beans::scopedFieldFixed);
      show("annotation on getClass", beans::annotation, beans::annotationFixed);
      show("proxy and target compared", beans::subscribed, beans::subscribedFixed);
      show("cast to the implementation", beans::cast, beans::castFixed);
      show("instanceof in an injected list", beans::injectedList, beans::subscribedFixed);

      Till till = context.getBean(Till.class);
      show("transaction on this", till::close, till::closeFixed);
      show("cache on this", till::countsOnce, till::countsOnceFixed);

      boolean harmless =
          entities.eagerClass()
              && beans.plainBean()
              && till.isAudited()
              && till.closeInTransaction();
      System.out.println("the harmless uses work: " + harmless);
    }
  }

  private static void show(String title, Supplier<Object> mistake, Supplier<Object> fixed) {
    System.out.println(title + ": " + outcome(mistake) + ", fixed: " + outcome(fixed));
  }

  private static Object outcome(Supplier<Object> action) {
    try {
      return action.get();
    } catch (ClassCastException e) {
      return "ClassCastException";
    }
  }
}
