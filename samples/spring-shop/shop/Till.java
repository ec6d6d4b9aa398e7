package shop;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** It has no interface, so Spring proxies it with a subclass. */
@Audited
@Service
public class Till {
  String currency = "EUR";
  private int counts;

  @Autowired @Lazy private Till self;

  public String currency() {
    return currency;
  }

  public final String finalCurrency() {
    return currency;
  }

  @Transactional
  public boolean settle() {
    return TransactionSynchronizationManager.isActualTransactionActive();
  }

  public boolean close() {
    return settle(); // warning: self-invocation
  }

  public boolean closeFixed() {
    return self.settle();
  }

  @Transactional
  public boolean closeInTransaction() {
    return settle();
  }

  @Cacheable("counts")
  public int count() {
    return ++counts;
  }

  public boolean countsOnce() {
    int first = count(); // warning: self-invocation
    return first == self.count();
  }

  public boolean countsOnceFixed() {
    return self.count() == self.count();
  }

  public boolean isAudited() {
    return getClass().isAnnotationPresent(Audited.class);
  }
}
