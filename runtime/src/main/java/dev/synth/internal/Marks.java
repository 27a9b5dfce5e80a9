package dev.synth.internal;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** The bootstrap method of marks: {@code invokedynamic} instructions that weaving replaces. */
public final class Marks {
  private Marks() {}

  /** Runs only if the class has not been woven, and so always fails. */
  @SuppressWarnings("DoNotCallSuggester") // Only the JVM calls it.
  public static CallSite mark(
      MethodHandles.Lookup caller, String kind, MethodType operands, Object... constants) {
    throw new LinkageError(notWoven(caller.lookupClass().getName()));
  }

  /** What a class says when it runs without the agent. */
  public static String notWoven(String className) {
    return className
        + " is a @Synthesize class and has not been woven: start java with -javaagent:synth.jar";
  }
}
