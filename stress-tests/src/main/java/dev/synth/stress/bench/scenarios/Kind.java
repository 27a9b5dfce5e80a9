package dev.synth.stress.bench.scenarios;

/** Who wrote the synchronization. The first three are one class under different agent options. */
public enum Kind {
  AUTO("Synthesized"),
  COARSE("Synthesized"),
  FINE("Synthesized"),
  LOCK("WithLock"),
  SYNCHRONIZED("WithSynchronized"),
  GUAVA("WithGuava"),
  JDK("WithJdk");

  private final String className;

  Kind(String className) {
    this.className = className;
  }

  public boolean isSynthesized() {
    return compareTo(FINE) <= 0;
  }

  /** The simple name of its class in each scenario. */
  String className() {
    return className;
  }
}
