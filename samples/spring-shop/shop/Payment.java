package shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;

/** The root of a polymorphic association. */
@Entity
@Inheritance
public class Payment {
  @Id private Long id = 1L;

  public boolean isCard() {
    return false;
  }
}
