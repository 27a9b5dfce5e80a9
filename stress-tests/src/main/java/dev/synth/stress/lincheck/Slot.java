package dev.synth.stress.lincheck;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Synthesize;
import dev.synth.When;

/** Holds one message, in a field that the model does not see. */
@Synthesize
final class Slot {
  private String message = "";

  @Operation
  @Atomic
  void put(String next) {
    message = next;
  }

  @Operation
  @Atomic
  @When("isFull()")
  String take() {
    String taken = message;
    message = "";
    return taken;
  }

  /** It locks for itself, and so again within the condition. */
  @Atomic
  boolean isFull() {
    return !message.isEmpty();
  }
}
