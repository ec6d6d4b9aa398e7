import dev.proxyc.Async;
import dev.proxyc.Lazy;
import dev.proxyc.ThreadPerObjectExecutor;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import lib.Remote;

/** State that changes while a call is pending. */
@SuppressWarnings("try")
public class Races {
  static class Query {
    int page;
    String name;
    final List<String> tags = new ArrayList<>();

    List<String> getTags() {
      return tags;
    }
  }

  private final Executor actors = new ThreadPerObjectExecutor();
  private final Map<String, String> cache = new HashMap<>();
  private final Map<String, String> safeCache = new ConcurrentHashMap<>();
  private final AtomicInteger calls = new AtomicInteger();
  private List<String> batch = new ArrayList<>();
  private Remote.Store store;
  private int count;
  private int guarded;

  static String page(Query query) {
    return Remote.fetch("page " + query.page);
  }

  static String tags(Query query) {
    return Remote.fetch(String.join(",", query.getTags()));
  }

  static String sum(int[] numbers) {
    return Remote.fetch("first " + numbers[0]);
  }

  static String fill(int[] numbers, int i) {
    numbers[i] = i;
    return Remote.fetch("a");
  }

  static String note(List<String> log) {
    log.add("a");
    return Remote.fetch("a");
  }

  String cached(String id) {
    return cache.computeIfAbsent(id, Remote::fetch);
  }

  String safelyCached(String id) {
    calls.incrementAndGet();
    return safeCache.computeIfAbsent(id, Remote::fetch);
  }

  String counted() {
    count++;
    return Remote.fetch("a");
  }

  synchronized int next() {
    return ++guarded;
  }

  String numbered() {
    return Remote.fetch("a" + next());
  }

  int givenToUnknownCode(List<String> rows) {
    int saved = Async.invoke(store.saveAll(rows)); // warning: racing-write
    rows.clear();
    return saved;
  }

  String reusedObject() {
    List<String> pages = new ArrayList<>();
    Query query = new Query();
    for (int i = 0; i < 3; i++) {
      query.page = i;
      pages.add(Async.invoke(page(query))); // warning: racing-write
    }
    return pages.toString();
  }

  String reusedBeanOfALibrary(Remote remote) {
    Remote.Request request = new Remote.Request();
    String first = Async.invoke(remote.send(request)); // warning: racing-write
    request.setPage(2);
    return first + remote.send(request);
  }

  String throughAGetter(Query query) {
    String page = Async.invoke(tags(query)); // warning: racing-write
    query.getTags().add("late");
    return page.trim();
  }

  String reusedArray(int[] numbers) {
    String page = Async.invoke(sum(numbers)); // warning: racing-write
    numbers[0] = 2;
    return page.trim();
  }

  String callerReads() {
    String page = Async.invoke(counted()); // warning: racing-write
    System.out.println(count);
    return page.trim();
  }

  String callsShareAMap(List<String> ids) {
    List<String> pages = new ArrayList<>();
    for (String id : ids) {
      pages.add(Async.invoke(cached(id))); // warning: racing-write
    }
    return pages.toString();
  }

  String callsOfALambda(List<String> ids) {
    List<String> pages = new ArrayList<>();
    List<String> log = new ArrayList<>();
    ids.forEach(id -> pages.add(Async.invoke(note(log)))); // warning: racing-write
    return pages.toString();
  }

  String sharedFormat(Date from, Date to) {
    SimpleDateFormat format = new SimpleDateFormat("yyyy");
    String first = Async.invoke(format.format(from)); // warning: racing-write
    String second = Async.invoke(format.format(to));
    return first + second;
  }

  private int flush() {
    return Async.invoke(store.saveAll(batch)); // warning: racing-write
  }

  int changedByTheCaller() {
    int saved = flush();
    batch.clear();
    return saved;
  }

  int lazy(List<String> rows) {
    int size = Lazy.invoke(rows.size()); // warning: racing-write
    rows.add("late");
    return size;
  }

  int copied(List<String> rows) {
    int saved = Async.invoke(store.saveAll(List.copyOf(rows)));
    rows.clear();
    return saved;
  }

  String replacedLocal(List<String> ids) {
    List<Integer> saved = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    for (String id : ids) {
      rows.add(id);
      if (rows.size() == 2) {
        saved.add(Async.invoke(store.saveAll(rows)));
        rows = new ArrayList<>();
      }
    }
    return saved.toString();
  }

  int replacedField() {
    int saved = Async.invoke(store.saveAll(batch));
    batch = new ArrayList<>();
    batch.add("next");
    return saved;
  }

  String anotherField(Query query) {
    String page = Async.invoke(page(query));
    query.name = "late";
    return page.trim();
  }

  String anObjectEach(List<Query> queries) {
    List<String> pages = new ArrayList<>();
    for (Query query : queries) {
      query.page++;
      pages.add(Async.invoke(page(query)));
    }
    return pages.toString();
  }

  String threadSafe(List<String> ids, Remote remote, Remote.Request request) {
    List<String> pages = new ArrayList<>();
    List<String> log = Collections.synchronizedList(new ArrayList<>());
    int[] numbers = new int[ids.size()];
    for (int i = 0; i < ids.size(); i++) {
      pages.add(Async.invoke(safelyCached(ids.get(i))));
      pages.add(Async.invoke(numbered()));
      pages.add(Async.invoke(note(log)));
      pages.add(Async.invoke(fill(numbers, i)));
      pages.add(Async.invoke(remote.send(request)));
      calls.incrementAndGet();
    }
    return pages.toString();
  }

  private String label;

  String label() {
    if (label == null) {
      label = "page";
    }
    return label;
  }

  String filledOnFirstUse() {
    String first = Async.invoke(label());
    return label() + first;
  }

  String inTurn() {
    String first = Async.invoke(actors, counted());
    String second = Async.invoke(actors, counted());
    return first + second;
  }

  String afterItsOperand() {
    String first = Async.invoke(cached("a"));
    String second = Async.invoke(cached(first));
    return second.trim();
  }
}
