import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

class Streams {
  final Remote remote = new Remote();

  List<String> mapped(List<String> ids) {
    return ids.stream().map(id -> remote.get(id)).toList(); // suggest: invoke
  }

  List<String> byReference() {
    return Stream.of("a", "b").map(remote::get).toList(); // suggest: invoke 2
  }

  List<String> inBulk(List<Long> ids) {
    return ids.stream().map(remote::user).toList(); // suggest: batch
  }

  Map<String, String> toMap(List<String> ids) {
    return ids.stream().collect(Collectors.toMap(k -> k, k -> remote.get(k))); // suggest: invoke
  }

  long filtered(List<String> ids) {
    return ids.stream().filter(id -> remote.get(id).isEmpty()).count(); // suggest: prefetch
  }

  void beforeUnknownCode(List<String> ids) {
    ids.stream().map(id -> remote.get(id)).forEach(remote::ping); // suggest: prefetch
  }

  List<String> collectedByForEach(List<String> ids) {
    List<String> names = new ArrayList<>();
    ids.forEach(id -> names.add(remote.get(id))); // suggest: invoke
    return names;
  }

  void printedByForEach(Map<String, String> ids) {
    ids.forEach((key, id) -> System.out.println(remote.get(id))); // suggest: prefetch
  }

  Optional<String> stopsEarly(List<String> ids) {
    return ids.stream().map(id -> remote.get(id)).findFirst();
  }

  List<String> parallel(List<String> ids) {
    return ids.parallelStream().map(remote::get).toList();
  }

  Optional<String> oneElement(Optional<String> id) {
    return id.map(remote::get);
  }

  void dropped(List<String> ids) {
    ids.forEach(remote::get);
  }
}
