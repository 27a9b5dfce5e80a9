package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A CTL formula that a {@link Synthesize} class must satisfy, whichever state it starts in.
 *
 * <p>For example, {@code "AG count(worker@critical) <= 1"} lets one thread at a time into the
 * statement labelled {@code critical} in the method {@code worker}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Spec.List.class)
public @interface Spec {
  /** The formula. */
  String value();

  /** Holds the specs of a class that has several. The compiler supplies it. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /** The specs, in source order. */
    Spec[] value();
  }
}
