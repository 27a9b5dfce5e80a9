package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the {@link java.time.Duration} parameter that limits how long a call waits to enter an
 * {@link Operation}.
 *
 * <p>When time runs out, the call changes nothing and throws {@link
 * java.util.concurrent.TimeoutException}, so the method has to declare it. A zero or negative
 * duration makes a single attempt.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Timeout {}
