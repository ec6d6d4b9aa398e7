import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;

/** Nothing here is to be suggested. */
class Serial {
  final Remote remote = new Remote();
  final List<String> all = new ArrayList<>();
  String token;

  void pagingByToken() {
    for (String next = ""; next != null; ) {
      next = remote.after(next).next();
    }
  }

  void pagingUntilEmpty() {
    for (int number = 0; number < 1000; number++) {
      List<String> rows = remote.page(number).rows();
      if (rows.isEmpty()) {
        break;
      }
      all.addAll(rows);
    }
  }

  void pagingByTotal() {
    int total = 1;
    for (int number = 0; number < total; number++) {
      total = remote.page(number).total();
    }
  }

  String chainedByVariable(List<String> steps) {
    String state = "";
    for (String step : steps) {
      state = remote.get(state + step);
    }
    return state;
  }

  void chainedByField(List<String> steps) {
    for (String step : steps) {
      token = remote.get(token + step);
    }
  }

  void chainedByBranch(List<String> steps) {
    String prefix = "a";
    for (String step : steps) {
      if (remote.get(prefix + step).isEmpty()) {
        prefix = "b";
      }
    }
  }

  String failingOver(List<String> servers) {
    for (String server : servers) {
      try {
        return remote.get(server);
      } catch (IllegalStateException e) {
        System.out.println(e);
      }
    }
    return null;
  }

  void polling() {
    for (int attempt = 0; attempt < 10; attempt++) {
      System.out.println(remote.get("status"));
    }
  }

  void throttled(List<String> ids) throws InterruptedException {
    for (String id : ids) {
      all.add(remote.get(id));
      Thread.sleep(100);
    }
  }

  void readingRows(ResultSet rows) throws SQLException {
    for (int column = 1; column < 9; column++) {
      all.add(rows.getString(column));
    }
  }

  void readingOneStream(InputStream in, int[] sizes) throws IOException {
    for (int size : sizes) {
      all.add(record(in, size));
    }
  }

  String record(InputStream in, int size) throws IOException {
    return Remote.slowly(new String(in.readNBytes(size)));
  }

  void forTheirEffects(List<String> ids) {
    for (String id : ids) {
      remote.ping(id);
      remote.get(id);
      System.out.println(remote.save(id));
      System.out.println(keep(id));
    }
  }

  boolean keep(String id) {
    return remote.save(id);
  }

  void posting(HttpClient client, List<URI> hooks) throws Exception {
    for (URI hook : hooks) {
      HttpRequest post =
          HttpRequest.newBuilder(hook).POST(HttpRequest.BodyPublishers.noBody()).build();
      all.add(client.send(post, HttpResponse.BodyHandlers.ofString()).body());
    }
  }

  void alreadyParallel(List<Future<String>> futures) throws Exception {
    for (Future<String> future : futures) {
      all.add(future.get());
    }
  }

  void takingTurns(List<String> ids) {
    for (String id : ids) {
      all.add(remote.alone(id));
    }
  }
}
