package dev.synth.stress.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import dev.synth.When;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Whoever passes an open gate sees what was written before it opened, and in the step that opened
 * it. A tuned monitor lets the reader pass without taking a lock.
 */
@JCStressTest
@Outcome(id = "-1, -1", expect = ACCEPTABLE, desc = "The gate was shut")
@Outcome(id = "1, 2", expect = ACCEPTABLE, desc = "The reader passed and saw both writes")
@Outcome(expect = FORBIDDEN, desc = "The reader passed and missed a write")
@State
@Synthesize
public class OpenGate {
  @SuppressWarnings("UnusedVariable") // The condition reads it.
  @Shared
  private boolean isOpen;

  private int before;
  private int during;

  /** Keeps the first reads from being optimized away. */
  int digest;

  @Actor
  public void opener() {
    before = 1;
    open();
  }

  @Actor
  public void reader(II_Result result) {
    digest = Publication.dawdle(before + during);
    try {
      pass(Duration.ZERO);
      result.r1 = before;
      result.r2 = during;
    } catch (TimeoutException shut) {
      result.r1 = -1;
      result.r2 = -1;
    }
  }

  @Operation
  @Atomic
  void open() {
    isOpen = true;
    during = 2;
  }

  @Operation
  @Atomic
  @When("isOpen")
  void pass(@Timeout Duration patience) throws TimeoutException {}
}
