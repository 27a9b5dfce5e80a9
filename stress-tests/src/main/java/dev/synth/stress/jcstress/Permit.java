package dev.synth.stress.jcstress;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import dev.synth.When;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;

/** One thing to compete for. A tuned monitor has a different kind of room for each version. */
interface Permit {
  /** Each caller passes another number from 1 to 9. */
  void take(int caller, Duration patience) throws InterruptedException, TimeoutException;

  void give();

  boolean isFree();

  static Permit ofAnyKind() {
    return switch (ThreadLocalRandom.current().nextInt(3)) {
      case 0 -> new Common();
      case 1 -> new Sorted();
      default -> new Swept();
    };
  }

  /** The guard is the same for all. */
  @Synthesize
  final class Common implements Permit {
    @Shared private boolean isFree;

    @Operation
    @Atomic
    @When("isFree")
    @Override
    public void take(int caller, @Timeout Duration patience)
        throws InterruptedException, TimeoutException {
      isFree = false;
    }

    @Operation
    @Atomic
    @Override
    public void give() {
      isFree = true;
    }

    @Override
    public boolean isFree() {
      return isFree;
    }
  }

  /** The guard depends on an argument. */
  @Synthesize
  final class Sorted implements Permit {
    @Shared private int level;

    @Operation
    @Atomic
    @When("level >= caller")
    @Override
    public void take(int caller, @Timeout Duration patience)
        throws InterruptedException, TimeoutException {
      level = 0;
    }

    @Operation
    @Atomic
    @Override
    public void give() {
      level = 9;
    }

    @Override
    public boolean isFree() {
      return level > 0;
    }
  }

  /** The guard is not modelled. */
  @Synthesize
  final class Swept implements Permit {
    private boolean isFree;

    @Operation
    @Atomic
    @When("isFree")
    @Override
    public void take(int caller, @Timeout Duration patience)
        throws InterruptedException, TimeoutException {
      isFree = false;
    }

    @Operation
    @Atomic
    @Override
    public void give() {
      isFree = true;
    }

    @Atomic
    @Override
    public boolean isFree() {
      return isFree;
    }
  }
}
