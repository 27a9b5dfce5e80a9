package dev.synth.examples.threads;

import dev.synth.Observe;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.List;

/** Limited observability: the monitor adds no state, so its guards read only the two doors. */
@Synthesize(observe = Observe.SHARED)
@Spec("AG !(innerOpen && outerOpen)")
public final class Airlock {
  @Shared private boolean innerOpen;
  @Shared private boolean outerOpen;

  @ThreadMethod
  public void innerDoor(Iterable<Runnable> passages) {
    for (Runnable passage : passages) {
      innerOpen = true;
      passage.run();
      innerOpen = false;
    }
  }

  @ThreadMethod
  public void outerDoor(Iterable<Runnable> passages) {
    for (Runnable passage : passages) {
      outerOpen = true;
      passage.run();
      outerOpen = false;
    }
  }

  public boolean isSealed() {
    return !(innerOpen && outerOpen);
  }

  public static void main(String[] args) {
    Airlock airlock = new Airlock();
    Runnable passage = () -> System.out.println("sealed: " + airlock.isSealed());
    new Thread(() -> airlock.innerDoor(List.of(passage, passage))).start();
    new Thread(() -> airlock.outerDoor(List.of(passage, passage))).start();
  }
}
