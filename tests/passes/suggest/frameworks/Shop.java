import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.data.repository.CrudRepository;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.client.RestTemplate;

class Shop {
  interface Users extends CrudRepository<String, Long> {
    String findByName(String name);
  }

  Users users;
  RestTemplate rest;
  JdbcTemplate jdbc;
  EntityManager entities;
  TransactionTemplate transaction;

  @Transactional
  public void inTransaction(List<Long> ids, List<String> names) {
    for (Long id : ids) {
      System.out.println(users.findById(id)); // suggest: batch
    }
    for (String name : names) {
      System.out.println(users.findByName(name)); // suggest: prefetch leaves-transaction
    }
    for (String url : names) {
      System.out.println(rest.getForObject(url, String.class)); // suggest: prefetch in-method
    }
    calledInTransaction(ids);
  }

  void calledInTransaction(List<Long> ids) {
    for (Long id : ids) {
      System.out.println(entities.find(String.class, id)); // suggest: prefetch leaves-transaction
    }
  }

  <T> T atomically(Supplier<T> work) {
    return transaction.execute(status -> work.get());
  }

  List<String> inOwnTemplate(List<String> names) {
    return atomically(() -> byNames(names));
  }

  List<String> byNames(List<String> names) {
    return names.stream().map(users::findByName).toList(); // suggest: invoke leaves-transaction
  }

  List<Long> inNoTransaction(List<String> sql) {
    return sql.stream().map(s -> jdbc.queryForObject(s, Long.class)).toList(); // suggest: invoke
  }

  void notQueries(List<String> names) {
    for (String name : names) {
      System.out.println(users.save(name));
      System.out.println(jdbc.update(name));
      System.out.println(rest.postForObject(name, name, String.class));
      System.out.println(entities.createQuery(name));
    }
  }
}
