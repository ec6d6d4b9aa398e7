import dev.proxyc.Async;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import jakarta.persistence.EntityManager;
import lib.Remote;
import org.springframework.data.repository.CrudRepository;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** A call that would have joined a transaction. */
@SuppressWarnings("try")
public class Transactions {
  interface Users extends CrudRepository<String, Long> {
    String findByName(String name);
  }

  interface Billing {
    @Transactional
    int bill();
  }

  static class Audit {
    JdbcTemplate jdbc;

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public int record() {
      return jdbc.update("insert into audit values (1)");
    }
  }

  @jakarta.transaction.Transactional
  static class WholeClass {
    EntityManager entities;

    public String find() {
      return Async.invoke(entities.find(String.class, 1)); // warning: leaves-transaction
    }

    @jakarta.transaction.Transactional(jakarta.transaction.Transactional.TxType.NOT_SUPPORTED)
    public String findOutside() {
      return Async.invoke(entities.find(String.class, 1));
    }
  }

  class ByInterface implements Billing {
    @Override
    public int bill() {
      return Async.invoke(insert()); // warning: leaves-transaction
    }
  }

  JdbcTemplate jdbc;
  Users users;
  Audit audit;
  TransactionTemplate template;
  PlatformTransactionManager manager;

  int insert() {
    return jdbc.update("insert into t values (1)");
  }

  @Transactional
  public String repository() {
    return Async.invoke(users.findByName("a")); // warning: leaves-transaction
  }

  private long count() {
    return Async.invoke(users.count()); // warning: leaves-transaction
  }

  @Transactional(readOnly = true)
  public long throughAHelper() {
    return count();
  }

  Integer inATemplate() {
    return template.execute(status -> Async.invoke(insert())); // warning: leaves-transaction
  }

  int byHand() {
    TransactionStatus status = manager.getTransaction(null);
    int rows = Proxies.claim(Async.invoke(insert())); // warning: leaves-transaction
    manager.commit(status);
    return rows;
  }

  @Transactional
  public String safe() {
    String page = Async.invoke(Remote.fetch("a"));
    int recorded = Async.invoke(audit.record());
    int lazily = Lazy.invoke(insert());
    return page + recorded + lazily + insert();
  }

  String withNone() {
    return Async.invoke(users.findByName("a"));
  }
}
