package dev.synth.stress.bench.scenarios;

import org.openjdk.jmh.infra.Blackhole;

/** What a thread does once it has got in: a few nanoseconds that the JIT cannot remove. */
final class Work {
  private Work() {}

  static void run() {
    Blackhole.consumeCPU(4);
  }
}
