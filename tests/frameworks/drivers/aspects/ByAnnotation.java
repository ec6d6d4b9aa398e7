package aspects;

import java.util.Arrays;
import org.aspectj.lang.JoinPoint;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;

@Aspect
public class ByAnnotation {
  @Before("execution(@shop.orders.Restricted * *(..))")
  public void refuse() {
    throw new SecurityException("ask a manager");
  }

  @Before("execution(@shop.orders.Audited new(..))")
  public void auditConstructor(JoinPoint call) {
    System.out.println("  advised new" + Arrays.toString(call.getArgs()));
  }

  @Around("execution(@shop.orders.Audited * *(..))")
  public Object audit(ProceedingJoinPoint call) throws Throwable {
    Object result = call.proceed();
    String name = call.getSignature().getName();
    System.out.println("  advised " + name + Arrays.toString(call.getArgs()) + " = " + result);
    return result;
  }
}
