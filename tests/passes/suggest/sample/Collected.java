import java.util.ArrayList;
import java.util.List;

public class Collected {
  record Row(String id, String name) {}

  public static void main(String[] args) {
    Service service = new Service();
    List<String> ids = List.of("a", "b");
    inLoop(service, ids);
    inStream(service, ids);
    byReference(service, ids);
    inForEach(service, ids);
    inRow(service);
  }

  static void inLoop(Service service, List<String> ids) {
    List<Row> rows = new ArrayList<>();
    for (String id : ids) {
      rows.add(new Row(id, service.name(id)));
    }
    System.out.println(rows);
  }

  static void inStream(Service service, List<String> ids) {
    System.out.println(ids.stream().map(id -> new Row(id, service.name(id))).toList());
  }

  static void byReference(Service service, List<String> ids) {
    System.out.println(ids.stream().map(service::name).toList());
  }

  static void inForEach(Service service, List<String> ids) {
    List<String> names = new ArrayList<>();
    ids.forEach(id -> names.add(service.name(id)));
    System.out.println(names);
  }

  static void inRow(Service service) {
    String first = service.name("c");
    String second = service.name("d");
    System.out.println(first + second);
  }
}
