package shop.admin;

public interface StockMBean {
  int getCopies();

  void setCopies(int copies);

  default int worth(int cents) {
    return cents * getCopies();
  }
}
