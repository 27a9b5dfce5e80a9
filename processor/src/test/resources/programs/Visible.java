package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.*;
import dev.synth.processor.harness.*;

/** Parts of a class that others can reach or change: a helper, and an enum that lies outside it. */
public class Visible {
  @Synthesize
  static class Crossing {
    @Shared private Signal signal = Signal.STOP;

    @Atomic void show(Signal next) { signal = next; }
    @Operation @Atomic void open() { show(Signal.GO); }
    @Operation @When("signal == Signal.GO") void cross() {}
  }

  public static void onlyAStepMayCallAHelperThatWrites() {
    Crossing crossing = new Crossing();
    Running walker = held(crossing::cross);
    assertThatThrownBy(() -> Signal.GO.force(crossing)).isInstanceOf(IllegalStateException.class);
    walker.isHeld();
    crossing.open();
    walker.ends();
  }

  /** Its constants are not all there yet when the monitor would compare them. */
  @AlsoUnwoven
  public static void anEnumMayMakeAnObjectThatModelsIt() {
    assertThat(Signal.GO.crossing).isNotNull();
  }
}

enum Signal {
  STOP(false), GO(true);

  final Visible.Crossing crossing;

  Signal(boolean makes) { crossing = makes ? new Visible.Crossing() : null; }

  void force(Visible.Crossing other) { other.show(this); }
}
