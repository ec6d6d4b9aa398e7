/** Spring honours the javax annotations too. */
public class JavaxBeans {
  static void use(Object value) {}

  @javax.inject.Named
  static class Ledger {
    int total;

    @javax.transaction.Transactional
    public void add() {
      audit(); // warning: self-invocation
      join();
    }

    @javax.transaction.Transactional(javax.transaction.Transactional.TxType.REQUIRES_NEW)
    public void audit() {}

    @javax.transaction.Transactional
    public void join() {}
  }

  @javax.inject.Named
  static class Client {
    @javax.inject.Inject Ledger injected;
    @javax.annotation.Resource Ledger named;
    @javax.inject.Inject javax.inject.Provider<Ledger> provider;

    void run() {
      use(injected.total); // warning: field-access
      use(named.total); // warning: field-access
      use(provider.get().total); // warning: field-access
    }
  }
}
