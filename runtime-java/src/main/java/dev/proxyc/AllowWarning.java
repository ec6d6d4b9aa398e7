package dev.proxyc;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Silences warnings of a rewrite about the markers in this method or class. It takes the place of
 * {@link SuppressWarnings}, which does not reach the class file.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface AllowWarning {
  /**
   * Names the warnings.
   *
   * @return their rules, such as {@code "racing-write"}
   */
  String[] value();
}
