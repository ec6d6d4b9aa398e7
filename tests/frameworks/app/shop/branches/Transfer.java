package shop.branches;

import java.io.Serializable;
import java.util.ArrayList;

public final class Transfer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ArrayList<String> authors = new ArrayList<>();
  private int cents;

  void add(String author) {
    authors.add(author);
  }

  void charge(int cents) {
    this.cents = cents;
  }

  @Override
  public String toString() {
    return authors + " for " + cents;
  }
}
