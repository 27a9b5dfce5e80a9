package dev.synth.processor.harness;

import dev.synth.internal.Shadow;

/** The agent's {@code check} option, for classes that are first used within a piece of a test. */
public final class Checked {
  private Checked() {}

  public static void run(Running.Body body) throws Exception {
    System.setProperty(Shadow.PROPERTY, "true");
    try {
      body.run();
    } finally {
      System.clearProperty(Shadow.PROPERTY);
    }
  }
}
