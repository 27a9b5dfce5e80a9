package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the {@code int} parameter by which a caller of a {@link ThreadMethod} says which thread it
 * is. Without one, order of arrival decides.
 *
 * <p>Ids run from 0 to {@code count - 1}. Any other value throws {@link IllegalArgumentException},
 * and an id used twice throws {@link IllegalStateException}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Id {}
