package aspects;

import java.util.Arrays;
import org.aspectj.lang.JoinPoint;
import org.aspectj.lang.annotation.AfterReturning;
import org.aspectj.lang.annotation.Aspect;

@Aspect
public class ByName {
  @AfterReturning(
      pointcut =
          "within(shop.billing..*) && (execution(* issue(..)) || execution(private * head*(..))"
              + " || execution(static String amount(int)))",
      returning = "result")
  public void audit(JoinPoint call, Object result) {
    String name = call.getSignature().getName();
    System.out.println("  advised " + name + Arrays.toString(call.getArgs()) + " = " + result);
  }
}
