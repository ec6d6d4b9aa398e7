import dev.proxyc.AllowWarning;
import dev.proxyc.Async;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

class Loops {
  record Row(String id, String name) {}

  final Remote remote = new Remote();

  List<Row> collected(List<String> ids) {
    List<Row> rows = new ArrayList<>();
    for (String id : ids) {
      rows.add(new Row(id, remote.get(id))); // suggest: invoke
    }
    return rows;
  }

  int summed() {
    int total = 0;
    for (int item = 1; item <= 12; item++) {
      total += remote.price(item); // suggest: invoke 12
    }
    return total;
  }

  void tested(String[] ids) {
    for (String id : ids) {
      if (remote.get(id).isEmpty()) { // suggest: prefetch
        throw new IllegalStateException(id);
      }
    }
  }

  void printed() {
    for (String id : List.of("a", "b", "c")) {
      System.out.println(remote.get(id)); // suggest: prefetch 3
    }
  }

  void nested(Map<String, List<Row>> groups) {
    for (Map.Entry<String, List<Row>> group : groups.entrySet()) {
      for (Row row : group.getValue()) {
        if (row.name() == null) {
          System.out.println(remote.get(row.id())); // suggest: prefetch
        }
      }
    }
  }

  String searched(List<String> ids) {
    for (int i = 0; i < ids.size(); i++) {
      String name = remote.get(ids.get(i)); // suggest: prefetch
      if (name != null) {
        return name;
      }
    }
    return null;
  }

  void withNewOperand(List<String> ids) {
    for (String id : ids) {
      System.out.println(remote.get(new Remote.Query(id))); // suggest: prefetch in-method
    }
  }

  void throughHelper(List<String> ids) {
    for (String id : ids) {
      System.out.println(describe(id)); // suggest: prefetch
    }
  }

  String describe(String id) {
    return "the " + remote.get(id);
  }

  void files(List<Path> files) throws IOException {
    for (Path file : files) {
      if (Files.exists(file)) {
        System.out.println(Files.readString(file)); // suggest: prefetch
      }
    }
  }

  void bulk(long[] ids) {
    for (long id : ids) {
      System.out.println(remote.user(id)); // suggest: batch
      System.out.println(remote.owner(id)); // suggest: prefetch
    }
  }

  int givenAnIterator(Iterator<Integer> items) {
    int total = 0;
    while (items.hasNext()) {
      total += remote.price(items.next()); // suggest: invoke
    }
    return total;
  }

  void cannotReplayAnIterator(Iterator<String> ids) {
    while (ids.hasNext()) {
      System.out.println(remote.get(ids.next()));
    }
  }

  void cannotReplayARemoval(List<String> all) {
    for (Iterator<String> ids = all.iterator(); ids.hasNext(); ) {
      if (remote.get(ids.next()) == null) {
        ids.remove();
      }
    }
  }

  void requests(HttpClient client, List<HttpRequest> requests) throws Exception {
    HttpResponse.BodyHandler<String> text = HttpResponse.BodyHandlers.ofString();
    for (HttpRequest request : requests) {
      System.out.println(client.send(request, text).body()); // suggest: prefetch
    }
  }

  void secondNeedsFirst(List<String> ids) {
    for (String id : ids) {
      String name = remote.get(id); // suggest: prefetch
      System.out.println(remote.get(name));
    }
  }

  void marked(List<String> ids, List<String> names) {
    for (String id : ids) {
      names.add(Async.invoke(remote.get(id)));
    }
  }

  @AllowWarning("calls-in-loop")
  void silenced(List<String> ids) {
    for (String id : ids) {
      System.out.println(remote.get(id));
    }
  }
}
