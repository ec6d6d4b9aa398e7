import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

class Hazards {
  static final ThreadLocal<String> TENANT = new ThreadLocal<>();

  final Remote remote = new Remote();
  final Map<String, String> seen = new HashMap<>();
  final Map<String, String> safelySeen = new ConcurrentHashMap<>();
  String prefix;

  String remembered(String id) {
    seen.put(id, id);
    return remote.get(id);
  }

  String safelyRemembered(String id) {
    safelySeen.put(id, id);
    return remote.get(id);
  }

  String prefixed(String id) {
    return remote.get(prefix + id);
  }

  String ofTenant(String id) {
    return remote.get(TENANT.get() + id);
  }

  List<String> callsRace(List<String> ids) {
    return ids.stream().map(this::remembered).toList(); // suggest: invoke racing-write
  }

  List<String> callsShareSafely(List<String> ids) {
    return ids.stream().map(this::safelyRemembered).toList(); // suggest: invoke
  }

  void loopRaces(List<String> ids) {
    for (String id : ids) {
      System.out.println(prefixed(id)); // suggest: prefetch racing-write
      prefix = id;
    }
  }

  void context(List<String> ids) {
    TENANT.set("acme");
    for (String id : ids) {
      System.out.println(ofTenant(id)); // suggest: prefetch loses-context
    }
  }

  void locked(List<String> ids) {
    for (String id : ids) {
      synchronized (this) {
        System.out.println(remote.get(id)); // suggest: prefetch outlives-lock
      }
    }
  }

  void updated(List<String> ids) {
    for (String id : ids) {
      remote.save(remote.get(id)); // suggest: prefetch passes-update
    }
  }

  void oneStatement(PreparedStatement query, int[] ids) throws SQLException {
    for (int id : ids) {
      query.setInt(1, id);
      ResultSet row = query.executeQuery(); // suggest: prefetch shares-connection
      System.out.println(row.next());
    }
  }

  String failing(String id) {
    if (id.isEmpty()) {
      throw new IllegalStateException();
    }
    return remote.get(id);
  }

  String checked(Remote.Query query) throws IOException {
    return remote.get(query);
  }

  void futuresCannotBePrefetches(List<String> ids) {
    List<String> names = new ArrayList<>();
    try {
      for (String id : ids) {
        names.add(checked(new Remote.Query(id))); // suggest: invoke outlives-handler
      }
    } catch (IOException e) {
      return;
    }
    for (String name : names) {
      System.out.println(name);
    }
  }

  void futuresWouldOutliveTheTry(List<String> ids) {
    List<String> names = new ArrayList<>();
    try {
      for (String id : ids) {
        names.add(failing(id)); // suggest: prefetch
      }
    } catch (IllegalStateException e) {
      return;
    }
    for (String name : names) {
      System.out.println(name);
    }
  }
}
