package backend;

public interface Audit {
  void recordAccess(long customerId);
}
