import dev.proxyc.Async;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lib.Remote;

/** A call that may use something after it has been closed. */
@SuppressWarnings("try")
public class Resources {
  static class Session implements AutoCloseable {
    private boolean isOpen = true;

    String get() {
      return isOpen ? Remote.fetch("a") : null;
    }

    @Override
    public void close() {
      isOpen = false;
    }
  }

  record Dao(Connection db) {
    boolean ping() throws SQLException {
      return db.isValid(1);
    }
  }

  private Session kept;

  String ownClass() {
    String page;
    try (Session session = new Session()) {
      page = Async.invoke(session.get()); // warning: outlives-resource
    }
    return page.trim();
  }

  String returned(Path file) throws IOException {
    try (BufferedReader reader = Files.newBufferedReader(file)) {
      return Async.invoke(reader.readLine()); // warning: outlives-resource
    }
  }

  String wrapped(InputStream in) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, "UTF-8"));
    String line = Async.invoke(reader.readLine()); // warning: outlives-resource
    in.close();
    return line.trim();
  }

  boolean statementOfAConnection(Connection db) throws SQLException {
    PreparedStatement query = db.prepareStatement("select 1");
    boolean found = Async.invoke(query.execute()); // warning: outlives-resource
    Remote.closeQuietly(db);
    return found;
  }

  boolean insideAnObject(Connection db) throws SQLException {
    boolean isUp;
    try (db) {
      isUp = Async.invoke(new Dao(db).ping()); // warning: outlives-resource
    }
    return isUp;
  }

  long captured(Path file) throws IOException {
    long count;
    try (Stream<String> lines = Files.lines(file)) {
      count = Async.call(() -> lines.filter(String::isEmpty).count()); // warning: outlives-resource
    }
    return count;
  }

  private static String start(Session session) {
    return Async.invoke(session.get()); // warning: outlives-resource
  }

  String closedByTheCaller() {
    String page;
    try (Session session = new Session()) {
      page = start(session);
    }
    return page.trim();
  }

  String inAField() {
    String page = Async.invoke(kept.get()); // warning: outlives-resource
    kept.close();
    return page.trim();
  }

  String deletedFile(Path file) throws IOException {
    String text = Async.invoke(Files.readString(file)); // warning: outlives-resource
    Files.delete(file);
    return text.trim();
  }

  int committed(Connection db) throws SQLException {
    PreparedStatement delete = db.prepareStatement("delete from t");
    int rows = Async.invoke(delete.executeUpdate()); // warning: leaves-transaction
    db.commit();
    return rows;
  }

  String onlyItsData(Path file) throws IOException {
    List<String> pages = new ArrayList<>();
    try (BufferedReader reader = Files.newBufferedReader(file)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        pages.add(Async.invoke(Remote.fetch(line)));
      }
    }
    return pages.toString();
  }

  String anotherResource(Session session) {
    String page;
    try (Session other = new Session()) {
      page = Async.invoke(session.get());
    }
    return page.trim();
  }

  private static String withItsOwn() {
    try (Session session = new Session()) {
      return session.get();
    }
  }

  String eachOpensItsOwn() {
    String first = Async.invoke(withItsOwn());
    String second = withItsOwn();
    return first + second;
  }

  String scoped() {
    try (Session session = new Session()) {
      return Async.scope(
          () -> {
            String first = Async.invoke(session.get());
            Async.invoke(session.get());
            return first;
          });
    }
  }

  String executorIsAwaited(ExecutorService pool) throws InterruptedException {
    String page;
    try (Session session = new Session()) {
      page = Async.invoke(pool, session.get());
      pool.shutdown();
      pool.awaitTermination(1, TimeUnit.DAYS);
    }
    return page.trim();
  }
}
