package dev.proxyc.runtime;

/** Single instructions of a class, which proxyc has copied so that the runtime can run them. */
public interface Operations {
  /**
   * Runs one.
   *
   * @param number which of the class's operations
   * @param operands with each int, short, char, byte and boolean as an Integer
   * @return its result in the same form, the index of a branch's successor, or null
   * @throws Throwable whatever the instruction throws
   */
  Object run(int number, Object[] operands) throws Throwable;
}
