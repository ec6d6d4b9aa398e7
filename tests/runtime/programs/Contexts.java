import dev.proxyc.Async;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import io.micrometer.context.ContextRegistry;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;
import io.opentelemetry.context.Scope;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.MDC;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.transaction.support.ResourceHolderSupport;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Prints the context that marked calls see, and what they leave on a pooled thread. */
public final class Contexts {
  private static final ContextKey<String> TRACE = ContextKey.named("trace");
  private static final ThreadLocal<String> TENANT = Async.carry(new ThreadLocal<>());
  private static final ThreadLocal<String> REGISTERED = new ThreadLocal<>();
  private static final ThreadLocal<Object> RESOURCES = new ThreadLocal<>();
  private static final ThreadLocal<Object> UNIT_OF_WORK = new ThreadLocal<>();

  private Contexts() {}

  public static void main(String[] args) throws Exception {
    ContextRegistry.getInstance()
        .registerThreadLocalAccessor("transactionId", REGISTERED)
        .registerThreadLocalAccessor("resources", RESOURCES)
        .registerThreadLocalAccessor("currentTx", UNIT_OF_WORK);
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Scope ann = enter("ann");
    beginTransaction();

    String[] seen = {
      Async.invoke(describe()),
      Async.invoke(Async.limit(1), describe()),
      Async.invoke(pool, describe()),
      Async.invoke(nested()),
      Async.invoke(pool, failure -> describe(), fail())
    };
    String suspended = Lazy.invoke(describe());
    ann.close();
    enter("bob");
    System.out.println("calls: " + Arrays.stream(seen).distinct().toList());
    System.out.println("suspension: " + suspended);
    System.out.println("transaction: " + Async.invoke(hasTransaction()));
    System.out.println("after a failure: " + pool.submit(Contexts::describe).get());

    CountDownLatch begun = new CountDownLatch(1);
    String sleeping = Async.invoke(pool, sleep(begun));
    begun.await();
    Proxies.cancel(sleeping);
    System.out.println("after an interrupt: " + pool.submit(Contexts::describe).get());

    pool.submit(() -> enter("own")).get();
    System.out.println("on a busy thread: " + Async.invoke(pool, describe()));
    System.out.println("after that: " + pool.submit(Contexts::describe).get());

    pool.shutdown();
    try {
      System.out.println(Async.invoke(pool, describe()));
    } catch (RejectedExecutionException expected) {
      System.out.println("after a rejection: " + describe() + " " + hasTransaction());
    }
  }

  private static Scope enter(String name) {
    MDC.put("user", name);
    SecurityContextHolder.setContext(
        new SecurityContextImpl(new TestingAuthenticationToken(name, "")));
    Class<?>[] types = {RequestAttributes.class};
    Object request = Proxy.newProxyInstance(types[0].getClassLoader(), types, (p, m, a) -> name);
    RequestContextHolder.setRequestAttributes((RequestAttributes) request);
    LocaleContextHolder.setLocale(Locale.forLanguageTag(name));
    REGISTERED.set(name);
    TENANT.set(name);
    return Context.current().with(TRACE, name).makeCurrent();
  }

  private static void beginTransaction() {
    TransactionSynchronizationManager.bindResource("db", new ResourceHolderSupport() {});
    Map<Object, Object> resources = TransactionSynchronizationManager.getResourceMap();
    RESOURCES.set(resources);
    UNIT_OF_WORK.set(new Object());
  }

  private static boolean hasTransaction() {
    return TransactionSynchronizationManager.hasResource("db")
        || RESOURCES.get() != null
        || UNIT_OF_WORK.get() != null;
  }

  private static String describe() {
    Authentication user = SecurityContextHolder.getContext().getAuthentication();
    RequestAttributes request = RequestContextHolder.getRequestAttributes();
    LocaleContext locale = LocaleContextHolder.getLocaleContext();
    return String.join(
        " ",
        MDC.get("user"),
        Context.current().get(TRACE),
        REGISTERED.get(),
        user == null ? null : user.getName(),
        request == null ? null : request.getSessionId(),
        locale == null ? null : locale.getLocale().getLanguage(),
        TENANT.get());
  }

  private static String nested() {
    return Async.invoke(describe());
  }

  private static String fail() throws IOException {
    throw new IOException();
  }

  private static String sleep(CountDownLatch begun) throws InterruptedException {
    enter("eve").close();
    begun.countDown();
    new CountDownLatch(1).await();
    return "woken";
  }
}
