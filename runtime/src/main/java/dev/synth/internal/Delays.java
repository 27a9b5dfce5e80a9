package dev.synth.internal;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Tells Flight Recorder of waits. Nothing loads this class before the first wait, and it loads
 * {@link WaitEvent}, which is costly, only once something else has started the recorder.
 */
public final class Delays {
  private static final boolean HAS_RECORDER = hasRecorder();

  private Delays() {}

  private static boolean hasRecorder() {
    try {
      return FlightRecorder.class.getModule().isNamed();
    } catch (LinkageError | VirtualMachineError unavailable) {
      return false;
    }
  }

  /** Notes the start of a wait. The result is for {@link #end}. */
  public static @Nullable Object begin() {
    return HAS_RECORDER && FlightRecorder.isInitialized() ? WaitEvent.started() : null;
  }

  /**
   * Records a wait if it was long.
   *
   * @param step its name, its source line and its guard, with a line break after the first two
   */
  public static void end(@Nullable Object begun, Monitor monitor, String step, Admission outcome) {
    if (begun != null) {
      try {
        ((WaitEvent) begun).finish(monitor, step, outcome);
      } catch (VirtualMachineError exhausted) {
        // The event is lost. The caller holds the step's locks, and must go on to release them.
      }
    }
  }
}
