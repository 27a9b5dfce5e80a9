package dev.synth.processor.read.lowering;

import dev.synth.processor.model.program.Effect;
import java.util.Map;

/** The frame that a statement, or a call in a spec, starts in. */
abstract class RootFrame extends Frame {
  /** The most calls and loop rounds that one statement inlines. */
  private static final int MOST_WORK = 10_000;

  private int work;

  RootFrame(Tracking tracking) {
    super(tracking, new Journal(), new Branch(Path.ALWAYS, Map.of()));
  }

  @Override
  final boolean catches() {
    return false;
  }

  @Override
  final void raise(Path path) {
    journal.event(path, Effect.Kind.THROW);
  }

  @Override
  final int depth() {
    return 0;
  }

  @Override
  final boolean isSpent() {
    return ++work > MOST_WORK;
  }
}
