package com.acme;

import dev.proxyc.Asynchronous;
import java.util.Map;

@Service
public class Shop implements Remote<String> {
  @Asynchronous
  @Override
  public String fetch(String key) {
    return key;
  }

  @Asynchronous
  public void restock() {}

  public void put(int[][] shelves, Map.Entry<String, String> item, Object... notes) {}

  public static Object wrap(Object value) {
    return value;
  }

  public Object keep(Object value) {
    return value;
  }

  public static class Branch extends Shop {
    @Override
    public void restock() {}
  }
}
