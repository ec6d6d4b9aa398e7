import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;

/** Prints what each public method of Cures gives. This class is not rewritten. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Class<?> cures = Class.forName("Cures");
    Method[] methods = cures.getMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    for (Method method : methods) {
      if (method.getDeclaringClass() != cures || method.isSynthetic()) {
        continue;
      }
      Late.begin(!method.getName().endsWith("Bug"));
      Object result;
      try {
        result = method.invoke(cures.getConstructor().newInstance());
      } catch (InvocationTargetException e) {
        result = e.getCause().getClass().getSimpleName();
      }
      System.out.println(method.getName() + " " + result);
    }
  }
}
