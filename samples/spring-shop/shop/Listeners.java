package shop;

import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/** Means to hold each listener once. */
@Component
public class Listeners {
  private final List<Listener> listeners = new ArrayList<>();

  void add(Listener listener) {
    listeners.add(listener);
  }

  boolean has(Listener wanted) {
    return listeners.stream().anyMatch(each -> each == wanted); // warning: identity-comparison
  }

  boolean hasFixed(Listener wanted) {
    return listeners.stream().anyMatch(each -> each.name().equals(wanted.name()));
  }
}
