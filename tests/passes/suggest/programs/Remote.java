import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** A slow service for the other programs. */
class Remote {
  record Page(List<String> rows, String next, int total) {}

  record Query(String id) {}

  static <T> T slowly(T answer) {
    LockSupport.parkNanos(1_000_000);
    return answer;
  }

  String get(String id) {
    return slowly(id);
  }

  String get(Query query) {
    return slowly(query.id());
  }

  int price(int item) {
    return slowly(item);
  }

  Page page(int number) {
    return slowly(new Page(List.of(), null, number));
  }

  Page after(String token) {
    return slowly(new Page(List.of(), token, 0));
  }

  boolean save(String id) {
    return slowly(true);
  }

  void ping(String id) {
    slowly(id);
  }

  synchronized String alone(String id) {
    return slowly(id);
  }

  String user(long id) {
    return slowly("user");
  }

  Map<Long, String> users(Collection<Long> ids) {
    return slowly(new HashMap<>());
  }

  /** It has the types of a bulk method, but not the name. */
  String owner(Long id) {
    return slowly("owner");
  }
}
