package dev.proxyc.internal;

import static dev.proxyc.internal.Reflection.call;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A type of Flight Recorder event. It is made at run time, by reflection, so that nothing links to
 * jdk.jfr: Java 8 and small runtime images lack it, and a shrinker would want rules for it.
 */
final class FlightEvent {
  private final Object factory;
  private final Object type;
  private final Method newEvent;
  private final Method isEnabled;
  private final Method set;
  private final Method begin;
  private final Method commit;

  /** Takes the type, name and label of each field. */
  FlightEvent(String name, String label, boolean hasStackTrace, Object[]... fields)
      throws ReflectiveOperationException {
    List<Object> annotations =
        Arrays.asList(
            annotation("Name", name),
            annotation("Label", label),
            annotation("Category", new String[] {"proxyc"}),
            annotation("StackTrace", hasStackTrace));
    Constructor<?> descriptor =
        api("ValueDescriptor").getConstructor(Class.class, String.class, List.class);
    List<Object> descriptors = new ArrayList<>();
    for (Object[] field : fields) {
      descriptors.add(
          descriptor.newInstance(field[0], field[1], Arrays.asList(annotation("Label", field[2]))));
    }
    Class<?> factories = api("EventFactory");
    Method create = factories.getMethod("create", List.class, List.class);
    factory = create.invoke(null, annotations, descriptors);
    type = factories.getMethod("getEventType").invoke(factory);
    newEvent = factories.getMethod("newEvent");
    isEnabled = api("EventType").getMethod("isEnabled");
    set = api("Event").getMethod("set", int.class, Object.class);
    begin = api("Event").getMethod("begin");
    commit = api("Event").getMethod("commit");
  }

  static Class<?> api(String simpleName) throws ClassNotFoundException {
    return Class.forName("jdk.jfr." + simpleName);
  }

  private static Object annotation(String name, Object value) throws ReflectiveOperationException {
    return api("AnnotationElement")
        .getConstructor(Class.class, Object.class)
        .newInstance(api(name), value);
  }

  /** Whether a running recording wants it. */
  boolean isEnabled() {
    return (Boolean) call(isEnabled, type);
  }

  /** Returns an event whose duration begins now, or null if no recording wants it. */
  Object begin() {
    if (!isEnabled()) {
      return null;
    }
    Object event = call(newEvent, factory);
    call(begin, event);
    return event;
  }

  /** Ends an event, which may be null, and gives its fields their values. */
  void commit(Object event, Object... values) {
    if (event != null) {
      for (int i = 0; i < values.length; i++) {
        call(set, event, i, values[i]);
      }
      call(commit, event);
    }
  }
}
