package dev.synth.agent;

import dev.synth.Granularity;
import java.lang.instrument.Instrumentation;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent:synth.jar[=granularity=auto|coarse|fine]}. */
public final class SynthAgent {
  private SynthAgent() {}

  /** Weaves every {@code @Synthesize} class that is loaded from now on. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      instrumentation.addTransformer(new SynthTransformer(granularity(options)));
    } catch (IllegalArgumentException e) {
      // An exception from here would make the JVM abort with a native crash report.
      System.err.println("synth: " + e.getMessage());
      System.exit(1);
    }
  }

  /** The granularity that the options ask for, or null if they leave it to each class. */
  static @Nullable Granularity granularity(@Nullable String options) {
    if (options == null || options.isEmpty()) {
      return null;
    }
    for (Granularity granularity : Granularity.values()) {
      if (options.equals("granularity=" + granularity.name().toLowerCase(Locale.ROOT))) {
        return granularity;
      }
    }
    throw new IllegalArgumentException(
        "unknown agent option '"
            + options
            + "'. The options are granularity=auto, granularity=coarse and granularity=fine");
  }
}
