package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.proxy.HibernateProxy;

/** Its equals is right, and is final safely because it reads no field. */
@Entity
public class Customer {
  @Id private Long id;

  protected Customer() {}

  Customer(long id) {
    this.id = id;
  }

  public Long getId() {
    return id;
  }

  private static Class<?> entityClass(Object entity) {
    return entity instanceof HibernateProxy proxy
        ? proxy.getHibernateLazyInitializer().getPersistentClass()
        : entity.getClass();
  }

  @Override
  public final boolean equals(Object other) {
    return this == other
        || other != null
            && entityClass(this) == entityClass(other)
            && getId().equals(((Customer) other).getId());
  }

  @Override
  public final int hashCode() {
    return getId().hashCode();
  }
}
