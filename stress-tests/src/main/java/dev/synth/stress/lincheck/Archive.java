package dev.synth.stress.lincheck;

import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;

/** Readers queue behind a waiting writer, who can be interrupted and must then let them in. */
@Synthesize
@Spec("AG (writer@writing -> count(reader@reading) == 0)")
@Spec("AG (wants(writer@writing) -> AF (writer@writing || done(writer)))")
final class Archive {
  @ThreadMethod(count = 2)
  void reader(Runnable... reads) {
    for (Runnable read : reads) {
      reading:
      read.run();
    }
  }

  @ThreadMethod
  void writer(Runnable write) throws InterruptedException {
    writing:
    write.run();
  }
}
