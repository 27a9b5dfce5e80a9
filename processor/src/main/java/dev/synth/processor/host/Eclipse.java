package dev.synth.processor.host;

import dev.synth.processor.diagnostic.Tag;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;

/**
 * Eclipse's batch compiler, which writes a class even after a processor has reported an error in
 * it. Only an exception stops it.
 */
public final class Eclipse {
  private static final String ENVIRONMENT =
      "org.eclipse.jdt.internal.compiler.apt.dispatch.BatchProcessingEnvImpl";

  private Eclipse() {}

  /** Ends the compile with no class written, if it is Eclipse's. Errors so far are still shown. */
  public static void stop(ProcessingEnvironment environment) {
    if (Wrappers.search(environment, Eclipse::ifOwn).isPresent()) {
      throw new Stop();
    }
  }

  private static Optional<Object> ifOwn(Object candidate) {
    return Optional.of(candidate).filter(it -> it.getClass().getName().equals(ENVIRONMENT));
  }

  /** Eclipse prints it, so it has no stack trace. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(
          Tag.UNSUPPORTED
              + " Synth has stopped the compiler, whose classes would be unsynchronized",
          null,
          false,
          false);
    }
  }
}
