package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks for synchronization that makes this class meet its {@link Spec}s.
 *
 * <p>The class may be top-level or nested, and every instance has a monitor of its own. Compile it
 * with the Synth processor and launch with {@code -javaagent:synth.jar}. An unwoven class refuses
 * to be constructed.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Synthesize {
  /** How the monitor locks. The agent's {@code granularity} option takes precedence. */
  Granularity granularity() default Granularity.AUTO;

  /** Which runs the specs must hold on. */
  Semantics semantics() default Semantics.FAIR;

  /** What the guards may read. */
  Observe observe() default Observe.ALL;
}
