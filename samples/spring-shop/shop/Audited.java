package shop;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** An annotation that a program looks for on its beans. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Audited {}
