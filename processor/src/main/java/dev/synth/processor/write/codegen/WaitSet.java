package dev.synth.processor.write.codegen;

/**
 * Where threads wait for one step. Each compilation makes a condition, a gate or a room of it.
 *
 * @param slots the number of threads if each waits by itself, else 0
 */
record WaitSet(String name, int slots) {
  /** The same under the name of the field that one compilation keeps it in. */
  WaitSet asField(Identifiers names, String suffix) {
    return new WaitSet(names.fresh(name + suffix), slots);
  }

  /** Whether the field is an array, with an element for each thread. */
  boolean isPerThread() {
    return slots > 0;
  }

  /** Java for where the calling thread waits. */
  String own() {
    return isPerThread() ? name + "[me]" : name;
  }
}
