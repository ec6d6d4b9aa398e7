package dev.proxyc;

/**
 * What every wrapper proxy implements. A rewritten program never sees one: any test for this
 * interface claims the proxy first.
 */
public interface Wrapper {
  /**
   * Claims this proxy.
   *
   * @return the object that it stands for, which may be null and is never a proxy
   */
  Object get();
}
