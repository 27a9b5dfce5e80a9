package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Holds each call of an {@link Operation} or an {@link Atomic} helper until a condition is true.
 *
 * <p>Only this object's steps cause the condition to be tested again, so a write from other code
 * wakes nobody.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface When {
  /** A side-effect-free Java condition over the method's parameters and the object's fields. */
  String value();
}
