package com.acme.web;

public class Page {
  public Runnable render() {
    return () -> {};
  }

  public void close() {}

  public static class Part {
    public void draw() {}
  }
}
