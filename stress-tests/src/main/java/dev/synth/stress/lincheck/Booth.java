package dev.synth.stress.lincheck;

import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;

/** Three threads take turns in one place, and none starves. */
@Synthesize
@Spec("AG count(visitor@booth) <= 1")
@Spec("forall i in visitor: AG (wants(visitor[i]@booth) -> AF visitor[i]@booth)")
final class Booth {
  @ThreadMethod(count = 3)
  void visitor(Runnable... visits) {
    for (Runnable visit : visits) {
      booth:
      visit.run();
    }
  }
}
