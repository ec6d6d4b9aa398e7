import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;

/** Prints the name, calls, peak and result of each case of a class. It is not rewritten. */
public final class Main {
  private Main() {}

  /** The arguments are the class, and how many calls of a case wait for each other. */
  public static void main(String[] args) throws ReflectiveOperationException {
    Class<?> cases = Class.forName(args[0]);
    Method[] methods = cases.getMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    for (Method method : methods) {
      if (method.getDeclaringClass() != cases || method.isSynthetic()) {
        continue;
      }
      Service.expect(Integer.parseInt(args[1]));
      Object result;
      try {
        result = method.invoke(cases.getConstructor().newInstance());
      } catch (InvocationTargetException e) {
        result = e.getCause();
      }
      System.out.println(
          method.getName() + " " + Service.calls + " " + Service.peak + " " + result);
    }
  }
}
