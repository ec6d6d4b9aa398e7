import dev.proxyc.Async;
import dev.proxyc.Proxies;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.jdbcx.JdbcDataSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.TransactionTemplate;

/** For each rule, a method with the bug and one for each remedy that its warning names. */
@SuppressWarnings("try")
public class Cures {
  static final ThreadLocal<String> TENANT = new ThreadLocal<>();
  static final ThreadLocal<String> CARRIED = Async.carry(new ThreadLocal<>());
  private int balance;

  static class Session implements AutoCloseable {
    private boolean isOpen = true;

    String read() {
      Late.await();
      return isOpen ? "read" : "closed";
    }

    @Override
    public void close() {
      isOpen = false;
    }
  }

  /** Each method inserts one row. */
  public static class Ledger {
    JdbcTemplate jdbc;

    public int insert() {
      return jdbc.update("insert into entry values (1)");
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public int insertApart() {
      return insert();
    }
  }

  static class Database {
    final JdbcTemplate jdbc;
    final TransactionTemplate transaction;
    final Ledger ledger;

    Database() {
      JdbcDataSource source = new JdbcDataSource();
      source.setURL("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
      jdbc = new JdbcTemplate(source);
      jdbc.execute("create table entry(id int)");
      DataSourceTransactionManager manager = new DataSourceTransactionManager(source);
      transaction = new TransactionTemplate(manager);
      Ledger target = new Ledger();
      target.jdbc = jdbc;
      ProxyFactory factory = new ProxyFactory(target);
      TransactionManager general = manager;
      factory.addAdvice(
          new TransactionInterceptor(general, new AnnotationTransactionAttributeSource()));
      ledger = (Ledger) factory.getProxy();
    }

    Object rows() {
      return jdbc.queryForObject("select count(*) from entry", Integer.class);
    }
  }

  static String fail() {
    throw new IllegalStateException();
  }

  static String read(ThreadLocal<String> local) {
    return local.get();
  }

  static int size(List<String> batch) {
    Late.await();
    return batch.size();
  }

  int withdraw() {
    Late.await();
    return balance -= 10;
  }

  synchronized int withdrawLocked() {
    return withdraw();
  }

  public Object transactionBug() {
    Database db = new Database();
    db.transaction.execute(
        status -> {
          status.setRollbackOnly();
          return Async.invoke(db.ledger.insert()); // warning: leaves-transaction
        });
    return db.rows();
  }

  public Object transactionUnmarked() {
    Database db = new Database();
    db.transaction.execute(
        status -> {
          status.setRollbackOnly();
          return db.ledger.insert();
        });
    return db.rows();
  }

  public Object transactionOfItsOwn() {
    Database db = new Database();
    db.transaction.execute(
        status -> {
          status.setRollbackOnly();
          return Async.invoke(db.ledger.insertApart());
        });
    return db.rows();
  }

  public Object resourceBug() {
    String text;
    try (Session session = new Session()) {
      text = Async.invoke(session.read()); // warning: outlives-resource
    }
    Late.goOn();
    return text;
  }

  public Object resourceScoped() {
    String text;
    try (Session session = new Session()) {
      text = Async.scope(() -> Async.invoke(session.read()));
    }
    Late.goOn();
    return text;
  }

  public Object resourceClaimed() {
    String text;
    try (Session session = new Session()) {
      text = Async.invoke(session.read());
      Proxies.claim(text);
    }
    Late.goOn();
    return text;
  }

  public Object resourceOfAVoidCallScoped() {
    List<String> texts = new ArrayList<>();
    try (Session session = new Session()) {
      Runnable task = () -> texts.add(session.read());
      Async.scope(() -> Async.on(Async.defaultExecutor(), task).run());
    }
    Late.goOn();
    return texts;
  }

  public Object lockBug() {
    int left;
    synchronized (this) {
      left = Async.invoke(withdraw()); // warning: outlives-lock
    }
    int seen = balance;
    Late.goOn();
    return seen + " " + left;
  }

  public Object lockClaimed() {
    int left;
    synchronized (this) {
      left = Async.invoke(withdraw());
      Proxies.claim(left);
    }
    int seen = balance;
    Late.goOn();
    return seen + " " + left;
  }

  public Object lockInside() {
    int first = Async.invoke(withdrawLocked());
    int second = Async.invoke(withdrawLocked());
    return first + second;
  }

  public Object contextBug() {
    TENANT.set("acme");
    return Async.invoke(read(TENANT)); // warning: loses-context
  }

  public Object contextCarried() {
    CARRIED.set("acme");
    return Async.invoke(read(CARRIED));
  }

  public Object contextPassed() {
    TENANT.set("acme");
    return Async.invoke(TENANT.get().trim());
  }

  public Object handlerBug() {
    String page;
    try {
      page = Async.invoke(fail()); // warning: outlives-handler
    } catch (IllegalStateException e) {
      page = "fallback";
    }
    return page;
  }

  public Object handlerRecovered() {
    String page = Async.recover(fail(), e -> "fallback");
    return page;
  }

  public Object handlerScoped() {
    String page;
    try {
      page = Async.scope(() -> Async.invoke(fail()));
    } catch (IllegalStateException e) {
      page = "fallback";
    }
    return page;
  }

  public Object raceBug() {
    List<String> batch = new ArrayList<>(List.of("a"));
    int size = Async.invoke(size(batch)); // warning: racing-write
    batch.clear();
    Late.goOn();
    return size;
  }

  public Object raceCopied() {
    List<String> batch = new ArrayList<>(List.of("a"));
    int size = Async.invoke(size(List.copyOf(batch)));
    batch.clear();
    Late.goOn();
    return size;
  }

  public Object raceClaimed() {
    List<String> batch = new ArrayList<>(List.of("a"));
    int size = Async.invoke(size(batch));
    Proxies.claim(size);
    batch.clear();
    Late.goOn();
    return size;
  }

  public Object raceOfCallsThreadSafe() {
    AtomicInteger total = new AtomicInteger();
    int first = Async.invoke(total.addAndGet(1));
    int second = Async.invoke(total.addAndGet(1));
    return first + second;
  }

  public Object raceOfCallsInParts() {
    int first = Async.invoke(size(List.of("a")));
    int second = Async.invoke(size(List.of("b")));
    return first + second;
  }

  public Object unclaimedBug() {
    Async.invoke(fail()); // warning: may-go-unclaimed
    return "allowed";
  }

  public Object unclaimedScoped() {
    return Async.scope(
        () -> {
          Async.invoke(fail());
          return "allowed";
        });
  }

  public Object unclaimedClaimed() {
    String user = Async.invoke(fail());
    Proxies.claim(user);
    return "allowed";
  }

  public Object unclaimedRecovered() {
    Async.recover(fail(), e -> "guest");
    return "allowed";
  }
}
