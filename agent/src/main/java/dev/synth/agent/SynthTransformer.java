package dev.synth.agent;

import dev.synth.Granularity;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.Tripwire;
import dev.synth.agent.format.UnweavableException;
import dev.synth.agent.weave.Weaver;
import java.lang.instrument.ClassFileTransformer;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Weaves Synth's classes as they load. The JVM answers an exception from a transformer by loading
 * the class as it was, so a failure is returned instead, as a class that cannot run.
 */
final class SynthTransformer implements ClassFileTransformer {
  private final @Nullable Granularity override;

  SynthTransformer(@Nullable Granularity override) {
    this.override = override;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (!mentionsSynth(classFile) || (name != null && name.startsWith("dev/synth/agent/"))) {
      return null;
    }
    try {
      byte[] woven = Weaver.weave(classFile, override);
      return woven == classFile ? null : woven;
    } catch (Throwable failure) {
      return disabled(name, classFile, failure);
    }
  }

  /** Every class that the JVM loads comes through here, so this only searches its bytes. */
  private static boolean mentionsSynth(byte[] classFile) {
    String text = new String(classFile, StandardCharsets.ISO_8859_1);
    return text.contains(Weaver.SYNTHESIZE) || text.contains(StoredPlan.ANNOTATION);
  }

  private static byte[] disabled(@Nullable String name, byte[] classFile, Throwable failure) {
    // Too short for a class file, so the JVM refuses it. An empty array would mean "unchanged".
    byte[] invalid = new byte[1];
    try {
      Object detail = failure instanceof UnweavableException ? failure.getMessage() : failure;
      String reason = "it cannot be woven: " + detail;
      try {
        return Tripwire.disable(classFile, reason);
      } catch (RuntimeException unreadable) {
        System.err.println("synth: " + name + " cannot run: " + reason);
        return invalid;
      }
    } catch (Throwable exhausted) {
      return invalid;
    }
  }
}
