package lending;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** Its key is found by the annotation, since it has no `getId`. */
@Entity
public class Book {
  @Id private Long number;
  private String title;

  protected Book() {}

  Book(long number, String title) {
    this.number = number;
    this.title = title;
  }

  void rename(String title) {
    this.title = title;
  }

  @Override
  public String toString() {
    return number + ":" + title;
  }
}
