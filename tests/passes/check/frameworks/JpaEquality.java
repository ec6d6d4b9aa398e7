import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.util.Objects;
import org.hibernate.Hibernate;

/** The argument of an entity's equals may be a proxy, and its receiver never is. */
public class JpaEquality {
  @MappedSuperclass
  abstract static class Base {
    @Id Long id;

    @Override
    public boolean equals(Object object) {
      if (object == this) {
        return true;
      }
      if (object == null || getClass() != object.getClass()) { // warning: get-class
        return false;
      }
      return hasSameId((Base) object);
    }

    private boolean hasSameId(Base other) {
      return Objects.equals(id, other.id); // warning: field-access
    }

    @Override
    public int hashCode() {
      return getClass().hashCode();
    }
  }

  @Entity
  static class Order extends Base {}

  @MappedSuperclass
  abstract static class Lenient {
    @Override
    public boolean equals(Object object) {
      return getClass().isInstance(object);
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  @Entity
  static class Invoice extends Lenient {}

  @Entity
  static class Careful {
    @Id Long id;

    Long getId() {
      return id;
    }

    @Override
    public boolean equals(Object object) {
      return object != null
          && Hibernate.getClass(this) == Hibernate.getClass(object)
          && id.equals(((Careful) object).getId());
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  static class Value {
    int amount;

    @Override
    public boolean equals(Object object) {
      return getClass() == object.getClass() && amount == ((Value) object).amount;
    }

    @Override
    public int hashCode() {
      return amount;
    }
  }

  static boolean compare(Careful careful, Value left, Value right, Object any) {
    return Objects.equals(left, right) && Objects.equals(careful, any);
  }
}
