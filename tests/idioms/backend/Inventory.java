package backend;

public interface Inventory {
  int stock(long productId);
}
