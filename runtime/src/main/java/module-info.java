/** Synth's annotations, and what generated monitors call. */
module dev.synth {
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.synth;

  // Monitors are generated into users' modules, whatever their names. It is not for users' code.
  exports dev.synth.internal;
}
