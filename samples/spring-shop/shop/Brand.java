package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Its equals compares classes. */
@Entity
public class Brand {
  @Id private Long id = 1L;

  public Long getId() {
    return id;
  }

  @Override
  public boolean equals(Object other) {
    if (this == other) {
      return true;
    }
    if (other == null || getClass() != other.getClass()) { // warning: get-class
      return false;
    }
    return getId().equals(((Brand) other).getId());
  }

  @Override
  public int hashCode() {
    return getId().hashCode();
  }
}
