package dev.synth.examples.operations;

import dev.synth.Operation;
import dev.synth.Spec;
import dev.synth.Synthesize;
import java.util.function.Supplier;

/** Readers run side by side, a writer runs alone, and nobody starves. */
@Synthesize
@Spec("AG (count(write) <= 1 && (inside(write) -> count(read) == 0))")
@Spec("forall c in read: AG (wants(read[c]) -> AF inside(read[c]))")
@Spec("forall c in write: AG (wants(write[c]) -> AF inside(write[c]))")
public final class ReadersWriters {
  @Operation
  public <T> T read(Supplier<T> query) throws InterruptedException {
    return query.get();
  }

  @Operation
  public void write(Runnable update) throws InterruptedException {
    update.run();
  }
}
