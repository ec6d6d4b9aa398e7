package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Its equals reads a field of the other object. */
@Entity
public class Vendor {
  @Id private Long id;

  protected Vendor() {}

  Vendor(long id) {
    this.id = id;
  }

  @Override
  public boolean equals(Object object) {
    return object instanceof Vendor other && id.equals(other.id); // warning: field-access
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }
}
