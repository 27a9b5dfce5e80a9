package dev.synth.processor.host;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;

/** The compiler behind a processing environment, which a build tool may hand over wrapped. */
public record Javac(Trees trees, JavacTask task) {
  public static Optional<Javac> behind(ProcessingEnvironment environment) {
    return Wrappers.search(environment, Javac::direct);
  }

  /** The same, for a caller that cannot do without it. */
  public static Javac require(ProcessingEnvironment environment) throws UnsupportedHostException {
    return behind(environment)
        .orElseThrow(
            () ->
                new UnsupportedHostException(
                    "Synth reads method bodies through javac's tree API, which this compiler or"
                        + " build tool does not expose; compile with javac"));
  }

  private static Optional<Javac> direct(Object candidate) {
    try {
      return candidate instanceof ProcessingEnvironment environment
          ? Optional.of(new Javac(Trees.instance(environment), JavacTask.instance(environment)))
          : Optional.empty();
    } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
      return Optional.empty();
    }
  }
}
