package dev.synth.internal;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/** A long wait. Its name and its fields' names are public: {@code docs/diagnosing.md} has them. */
@Name("dev.synth.Wait")
@Label("Wait for a Guard")
@Description("A thread was held before a step of a @Synthesize class")
@Category("Synth")
@Threshold("20 ms")
final class WaitEvent extends Event {
  @Label("Class")
  @Nullable Class<?> objectClass;

  @Label("Step")
  @Nullable String step;

  @Label("Source Line")
  @Nullable String source;

  @Label("Guard")
  @Nullable String guard;

  @Label("Outcome")
  @Nullable String outcome;

  /** Typed as an object, so that verifying the caller does not load this class. */
  static Object started() {
    WaitEvent event = new WaitEvent();
    event.begin();
    return event;
  }

  void finish(Monitor monitor, String description, Admission admission) {
    end();
    if (shouldCommit()) {
      String[] parts = description.split("\n", 3);
      objectClass = monitor.owner.getClass();
      step = parts[0];
      source = parts[1];
      guard = parts[2];
      outcome =
          switch (admission) {
            case GO -> "admitted";
            case INTERRUPTED -> "interrupted";
            case TIMED_OUT -> "timed out";
            case BROKEN -> "monitor broken";
            default -> "failed";
          };
      commit();
    }
  }
}
