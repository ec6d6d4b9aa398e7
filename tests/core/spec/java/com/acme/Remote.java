package com.acme;

public interface Remote<T> {
  T fetch(String key);
}
