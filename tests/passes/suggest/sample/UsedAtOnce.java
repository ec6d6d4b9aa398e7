import java.util.List;

public class UsedAtOnce {
  public static void main(String[] args) {
    Service service = new Service();
    List<String> ids = List.of("a", "b");
    inLoop(service, ids);
    inStream(service, ids);
    inRow(service);
    inBatch(service, List.of(1, 2, 3));
  }

  static void inLoop(Service service, List<String> ids) {
    for (String id : ids) {
      System.out.println(service.name(id));
    }
  }

  static void inStream(Service service, List<String> ids) {
    System.out.println(ids.stream().filter(id -> service.name(id).equals("A")).count());
  }

  static void inRow(Service service) {
    String first = service.name("c");
    System.out.println(first);
    System.out.println(service.name("d"));
  }

  static void inBatch(Service service, List<Integer> items) {
    for (Integer item : items) {
      System.out.println(service.stock(item));
    }
  }
}
