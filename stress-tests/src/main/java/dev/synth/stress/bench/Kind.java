package dev.synth.stress.bench;

/** Who wrote the synchronization. The first three are one class under different agent options. */
public enum Kind {
  AUTO,
  COARSE,
  FINE,
  LOCK,
  SYNCHRONIZED,
  GUAVA,
  JDK;

  boolean isSynthesized() {
    return compareTo(FINE) <= 0;
  }
}
