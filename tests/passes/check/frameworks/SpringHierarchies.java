import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Advice and injection that a bean has from a generic superclass. */
public class SpringHierarchies {
  static void use(Object value) {}

  interface Crud<T> {
    void save(T value);
  }

  @Transactional
  abstract static class Base<T> implements Crud<T> {
    int saved;

    @Override
    public void save(T value) {}

    @CacheEvict("all")
    public void clear() {}

    public void reset() {
      clear(); // warning: self-invocation
      save(null);
    }
  }

  @Service
  static class Names extends Base<String> {}

  @Service
  static class Numbers extends Base<Integer> {}

  abstract static class Screen<S extends Base<?>> {
    @Autowired S service;

    int saved() {
      return service.saved; // warning: field-access
    }
  }

  @Component
  static class NameScreen extends Screen<Names> {
    @Autowired Names names;

    void show() {
      service.save("a");
      use(service == names);
      use(names instanceof Crud);
    }
  }

  @Component
  static class Client {
    @Autowired Crud<String> names;

    void run() {
      use((Names) names); // warning: downcast
    }
  }
}
