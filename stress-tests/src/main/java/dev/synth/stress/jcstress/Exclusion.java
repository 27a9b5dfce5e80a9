package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Each actor reports how many threads it finds in a place that holds one. */
@JCStressTest
@Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "Each was alone")
@Outcome(expect = FORBIDDEN, desc = "Both were inside")
@State
@Synthesize
@Spec("AG count(visit@room) <= 1")
@Spec("forall i in visit: AG (wants(visit[i]@room) -> AF visit[i]@room)")
public class Exclusion {
  private final AtomicInteger occupants = new AtomicInteger();

  @Actor
  public void first(II_Result result) {
    result.r1 = visit();
  }

  @Actor
  public void second(II_Result result) {
    result.r2 = visit();
  }

  @ThreadMethod(count = 2)
  int visit() {
    int found;
    room:
    {
      found = occupants.incrementAndGet();
      occupants.decrementAndGet();
    }
    return found;
  }
}
