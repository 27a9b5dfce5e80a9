package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Bounds the values of an integral variable, or of an array's elements.
 *
 * <p>A step that would cross a bound waits. An input beyond one throws {@link
 * IllegalArgumentException}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.FIELD, ElementType.PARAMETER, ElementType.LOCAL_VARIABLE})
public @interface Range {
  /** The least value allowed. The default stands for the least value of the variable's type. */
  long min() default Long.MIN_VALUE;

  /**
   * The greatest value allowed. The default stands for the greatest value of the variable's type.
   */
  long max() default Long.MAX_VALUE;
}
