package dev.proxyc.internal;

import dev.proxyc.ContextCarrier;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;

/**
 * The built-in carriers for the markers of one class loader. A library that is on its class path is
 * dormant until the program uses it, since until then it can have no context to carry.
 */
final class LibraryCarriers {
  private static final ContextCarrier[] NONE = {};
  private static final boolean ENABLED =
      !"false".equalsIgnoreCase(System.getProperty("proxyc.builtInCarriers"));

  /** Only the marker's class refers to its carriers strongly, so they go with its loader. */
  private static final ClassValue<LibraryCarriers> BY_HOST =
      new ClassValue<LibraryCarriers>() {
        @Override
        protected LibraryCarriers computeValue(Class<?> host) {
          return ofLoader(host.getClassLoader());
        }
      };

  /** Guarded by itself. */
  private static final Map<ClassLoader, Reference<LibraryCarriers>> BY_LOADER = new WeakHashMap<>();

  /** Those of the runtime's own loader, which is nearly always the marker's too. */
  private static volatile LibraryCarriers own;

  private final ClassLoader loader;

  /** Guarded by this object. An EnumMap would need a rule to keep values() from a shrinker. */
  private final Map<ContextLibrary, ContextCarrier> bound = new TreeMap<>();

  // A library joins the carriers before it leaves the dormant ones.
  private volatile ContextCarrier[] carriers = NONE;

  /** Replaced at each change, and null once it is empty. */
  private volatile Map<ContextLibrary, Library> dormant;

  private LibraryCarriers(ClassLoader loader) {
    this.loader = loader;
    Map<ContextLibrary, Library> present = new TreeMap<>();
    for (ContextLibrary library : ContextLibrary.values()) {
      if (Library.isOnClassPath(library.className, loader)) {
        present.put(library, new Library(library.className, loader));
      }
    }
    dormant = present.isEmpty() ? null : present;
  }

  /** Outermost first. */
  static ContextCarrier[] of(Class<?> host) {
    if (!ENABLED) {
      return NONE;
    }
    if (host.getClassLoader() != LibraryCarriers.class.getClassLoader()) {
      return BY_HOST.get(host).current();
    }
    if (own == null) {
      own = BY_HOST.get(host);
    }
    return own.current();
  }

  private static LibraryCarriers ofLoader(ClassLoader loader) {
    Reference<LibraryCarriers> known;
    synchronized (BY_LOADER) {
      known = BY_LOADER.get(loader);
    }
    LibraryCarriers carriers = known == null ? null : known.get();
    if (carriers == null) {
      // Outside the lock, since it asks the program's loader. A second set does no harm.
      carriers = new LibraryCarriers(loader);
      synchronized (BY_LOADER) {
        BY_LOADER.put(loader, new WeakReference<>(carriers));
      }
    }
    return carriers;
  }

  private ContextCarrier[] current() {
    Map<ContextLibrary, Library> candidates = dormant;
    if (candidates != null) {
      for (Map.Entry<ContextLibrary, Library> candidate : candidates.entrySet()) {
        if (candidate.getValue().isInUse()) {
          add(candidate.getKey(), bindOrReport(candidate.getKey()));
        }
      }
    }
    return carriers;
  }

  /** Holds no lock, since the library may be initialising on another thread. */
  private ContextCarrier bindOrReport(ContextLibrary library) {
    try {
      ContextCarrier carrier = library.bind(Class.forName(library.className, false, loader));
      // A library that cannot initialise must not fail every marker.
      carrier.carry(() -> {});
      return carrier;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unusable) {
      Log.error(loader, "Marked calls will not get the context of " + library.className, unusable);
      return null;
    }
  }

  private synchronized void add(ContextLibrary library, ContextCarrier carrier) {
    if (carrier != null) {
      bound.putIfAbsent(library, carrier);
      carriers = bound.values().toArray(NONE);
    }
    if (dormant != null) {
      Map<ContextLibrary, Library> rest = new TreeMap<>(dormant);
      rest.remove(library);
      dormant = rest.isEmpty() ? null : rest;
    }
  }
}
