package dev.proxyc;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Calls to this method from rewritten code start on the default executor, as if each stood in
 * {@link Async#invoke(Object)}. Calls from other code, and by reflection, run in place.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Asynchronous {}
