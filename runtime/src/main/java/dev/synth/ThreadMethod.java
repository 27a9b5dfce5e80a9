package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an instance method as the body of a fixed number of threads.
 *
 * <p>Each thread calls it once per object, and synthesis relies on all of them turning up. A call
 * beyond {@link #count} throws {@link IllegalStateException}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface ThreadMethod {
  /** The number of threads that run the method. */
  int count() default 1;
}
