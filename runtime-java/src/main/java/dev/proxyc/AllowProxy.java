package dev.proxyc;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Tells {@code proxyc check} to accept what this method or class does with a proxy. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface AllowProxy {
  /**
   * Explains the exemption to later readers.
   *
   * @return why a proxy is harmless here
   */
  String value();
}
