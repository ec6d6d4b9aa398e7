import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import lib.Remote;

/** A catch clause that no longer sees the failure of its call. */
@SuppressWarnings("try")
public class Handlers {
  Remote.Store store;

  static String twice(String text) {
    return text + text;
  }

  String fallback() {
    String page;
    try {
      page = Async.invoke(Remote.fetch("a")); // warning: outlives-handler
    } catch (IllegalStateException e) {
      page = "none";
    }
    return page;
  }

  String retry() {
    for (int attempt = 0; ; attempt++) {
      try {
        return Async.invoke(store.find("a")); // warning: outlives-handler
      } catch (RuntimeException e) {
        if (attempt == 3) {
          throw e;
        }
      }
    }
  }

  String checkedAndDeclared() throws IOException {
    String page = "none";
    try {
      page = Async.invoke(store.read("a")); // warning: outlives-handler
    } catch (IOException e) {
      System.out.println("using the default");
    }
    return page.trim();
  }

  private String load(String id) {
    return Async.invoke(store.find(id)); // warning: outlives-handler
  }

  String inTheCaller() {
    String page;
    try {
      page = load("a");
    } catch (Exception e) {
      page = "none";
    }
    return page.trim();
  }

  String eachOfAList(List<String> ids) {
    List<String> pages = new ArrayList<>();
    for (String id : ids) {
      try {
        pages.add(Async.invoke(store.find(id))); // warning: outlives-handler
      } catch (UnsupportedOperationException e) {
        pages.add("none");
      }
    }
    return String.join(",", pages);
  }

  void voidCall(Runnable mail) {
    try {
      Async.on(Async.defaultExecutor(), mail).run(); // warning: outlives-handler
    } catch (RuntimeException e) {
      System.out.println("not sent");
    }
  }

  String lazy() {
    String page;
    try {
      page = Lazy.invoke(Remote.fetch("a")); // warning: outlives-handler
    } catch (IllegalStateException e) {
      page = "none";
    }
    return page.trim();
  }

  String wholeExpression() {
    String page;
    try {
      page = Async.call(() -> Remote.fetch("a").trim()); // warning: outlives-handler
    } catch (IllegalStateException e) {
      page = "none";
    }
    return page.trim();
  }

  String clauseForAnotherStatement(String number) {
    String page = "";
    int size = 0;
    try {
      size = Integer.parseInt(number);
      page = Async.invoke(store.find("a"));
    } catch (NumberFormatException e) {
      size = -1;
    }
    return page.trim() + size;
  }

  String checkedClauseForAnotherStatement() {
    String page = "";
    try {
      page = Async.invoke(store.find(store.read("a")));
    } catch (IOException e) {
      System.out.println("no key");
    }
    return page.trim();
  }

  String cannotFail() {
    String page;
    try {
      page = Async.invoke(twice(store.find("a")));
    } catch (RuntimeException e) {
      page = "none";
    }
    return page.trim();
  }

  String onlyFinally() {
    String page;
    try {
      page = Async.invoke(store.find("a"));
    } finally {
      System.out.println("asked");
    }
    return page.trim();
  }

  int listClaimedInside(List<String> ids) {
    try {
      List<String> pages = new ArrayList<>();
      for (String id : ids) {
        pages.add(Async.invoke(store.find(id)));
      }
      int total = 0;
      for (String page : pages) {
        total += page.length();
      }
      return total;
    } catch (RuntimeException e) {
      return -1;
    }
  }

  private static void show(String page) {
    System.out.println(page);
  }

  void claimedByAHelperInside() {
    try {
      String page = Async.invoke(store.find("a"));
      show(page);
    } catch (RuntimeException e) {
      System.out.println("none");
    }
  }

  String recovered() {
    String page;
    try {
      page = Async.recover(store.find("a"), e -> "none");
    } catch (RuntimeException e) {
      page = "worse";
    }
    return page.trim();
  }
}
