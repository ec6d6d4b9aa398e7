import dev.proxyc.AllowWarning;
import dev.proxyc.Async;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import lib.Remote;

/** A failure that nobody would see. */
@SuppressWarnings("try")
public class Unclaimed {
  Remote.Store store;

  static int twice(int number) {
    return 2 * number;
  }

  void dropped() {
    Async.invoke(store.find("a")); // warning: may-go-unclaimed
  }

  String earlyReturn(boolean isCached) {
    String page = Async.invoke(store.find("a")); // warning: may-go-unclaimed
    if (isCached) {
      return "cached";
    }
    return page.trim();
  }

  int onlyCounted(List<String> ids) {
    List<String> pages = new ArrayList<>();
    for (String id : ids) {
      pages.add(Async.invoke(store.find(id))); // warning: may-go-unclaimed
    }
    return pages.size();
  }

  private String check() {
    return Async.invoke(store.find("permission")); // warning: may-go-unclaimed
  }

  void droppedByTheCaller() {
    check();
    System.out.println("allowed");
  }

  void safe(Runnable mail) {
    Async.invoke(twice(2));
    Lazy.invoke(store.find("a"));
    Async.recover(store.find("a"), e -> "none");
    Async.on(Async.defaultExecutor(), mail).run();
    Proxies.cancel(Async.invoke(store.find("a")));
  }

  String otherPathThrows(boolean isBad) {
    String page = Async.invoke(store.find("a"));
    if (isBad) {
      throw new IllegalArgumentException();
    }
    return page.trim();
  }

  String underTheSameFlag(boolean isWanted) {
    String page = null;
    if (isWanted) {
      page = Async.invoke(store.find("a"));
    }
    String other = store.find("b");
    return isWanted ? page + other : other;
  }

  void unlessEmpty(List<String> ids) {
    List<String> pages = new ArrayList<>();
    for (String id : ids) {
      pages.add(Async.invoke(store.find(id)));
    }
    if (!pages.isEmpty()) {
      System.out.println(pages);
    }
  }

  void array(int count) {
    String[] pages = new String[count];
    for (int i = 0; i < count; i++) {
      pages[i] = Async.invoke(store.find("a"));
    }
    for (int i = 0; i < count; i++) {
      System.out.println(pages[i]);
    }
  }

  Supplier<String> captured() {
    String page = Async.invoke(store.find("a"));
    return () -> page.trim();
  }

  private void fill(List<String> pages) {
    pages.add(Async.invoke(store.find("a")));
  }

  String filledForTheCaller() {
    List<String> pages = new ArrayList<>();
    fill(pages);
    return pages.toString();
  }

  private void save() {
    Async.invoke(store.find("a"));
  }

  void scoped() {
    Async.scope(
        () -> {
          save();
          Async.invoke(store.find("b"));
        });
  }

  @AllowWarning({"racing-write", "may-go-unclaimed"})
  void allowed(List<String> ids) {
    ids.forEach(id -> Async.invoke(store.find(id)));
    Async.invoke(store.saveAll(ids));
    ids.clear();
  }

  @AllowWarning("racing-write")
  void allowedForAnotherRule() {
    Async.invoke(store.find("a")); // warning: may-go-unclaimed
  }
}
