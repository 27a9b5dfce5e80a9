package dev.synth.agent;

import dev.synth.internal.Shadow;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent:synth.jar}, which takes {@link AgentOptions}. */
public final class SynthAgent {
  private SynthAgent() {}

  /** Weaves every {@code @Synthesize} class that is loaded from now on. */
  public static void premain(@Nullable String text, Instrumentation instrumentation) {
    try {
      AgentOptions options = AgentOptions.parse(text);
      if (options.isChecked()) {
        System.setProperty(Shadow.PROPERTY, "true");
      }
      instrumentation.addTransformer(new SynthTransformer(options.granularity()));
    } catch (IllegalArgumentException e) {
      // An exception from here would make the JVM abort with a native crash report.
      System.err.println("synth: " + e.getMessage());
      System.exit(1);
    }
  }
}
