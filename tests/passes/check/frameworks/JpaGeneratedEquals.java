import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.Objects;
import org.hibernate.proxy.HibernateProxy;

/** The equals methods that IDEs and Lombok write. */
public class JpaGeneratedEquals {
  @Entity
  static class ByPattern {
    @Id Long id;

    @Override
    public boolean equals(Object o) {
      return o instanceof ByPattern other && Objects.equals(id, other.id); // warning: field-access
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  @Entity
  static class ByGetters {
    @Id Long id;

    Long getId() {
      return id;
    }

    protected boolean canEqual(Object other) {
      return other instanceof ByGetters;
    }

    @Override
    public boolean equals(Object o) {
      if (o == this) {
        return true;
      }
      if (!(o instanceof ByGetters)) {
        return false;
      }
      ByGetters other = (ByGetters) o;
      return other.canEqual(this) && Objects.equals(getId(), other.getId());
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  @Entity
  static class ByEffectiveClass {
    @Id Long id;

    Long getId() {
      return id;
    }

    @Override
    public final boolean equals(Object o) {
      Class<?> theirs =
          o instanceof HibernateProxy
              ? ((HibernateProxy) o).getHibernateLazyInitializer().getPersistentClass()
              : o.getClass();
      Class<?> ours =
          this instanceof HibernateProxy
              ? ((HibernateProxy) this).getHibernateLazyInitializer().getPersistentClass()
              : this.getClass();
      return ours == theirs && Objects.equals(getId(), ((ByEffectiveClass) o).getId());
    }

    @Override
    public final int hashCode() {
      return 1;
    }
  }

  @Entity
  static class ByClassEquals {
    @Override
    public boolean equals(Object o) {
      return getClass().equals(o.getClass()); // warning: get-class
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  static boolean compare(EntityManager entities, ByEffectiveClass loaded) {
    return entities.getReference(ByEffectiveClass.class, 1L).equals(loaded);
  }
}
