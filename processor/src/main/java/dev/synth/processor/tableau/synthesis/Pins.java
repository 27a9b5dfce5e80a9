package dev.synth.processor.tableau.synthesis;

/** Decisions that are made already: at a node, the threads whose steps must, or must not, go. */
interface Pins {
  long allowed(int node);

  long held(int node);

  static Pins none(Graph graph) {
    long[] nobody = new long[graph.size()];
    return of(nobody, nobody);
  }

  static Pins of(long[] allowed, long[] held) {
    return new Pins() {
      @Override
      public long allowed(int node) {
        return allowed[node];
      }

      @Override
      public long held(int node) {
        return held[node];
      }
    };
  }
}
