package dev.synth.examples.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import org.junit.jupiter.api.Test;

class TankTest {
  @Test
  @FailsUnsynchronized
  void aLowTankIsFilledFirst() throws Exception {
    for (int level = 0; level < Tank.BATCH; level++) {
      Tank tank = new Tank(level);
      assertWaitsFor(tank::drain, tank::fill);
      assertThat(tank.level()).isEqualTo(level);
    }
  }

  @Test
  @FailsUnsynchronized
  void aHighTankIsDrainedFirst() throws Exception {
    for (int level = Tank.CAPACITY; level + Tank.BATCH > Tank.CAPACITY; level--) {
      Tank tank = new Tank(level);
      assertWaitsFor(tank::fill, tank::drain);
      assertThat(tank.level()).isEqualTo(level);
    }
  }

  @Test
  void whateverFitsGoesAtOnce() {
    for (int low = 0; low + Tank.BATCH <= Tank.CAPACITY; low++) {
      Tank filled = new Tank(low);
      filled.fill();
      Tank drained = new Tank(filled.level());
      drained.drain();
      assertThat(drained.level()).isEqualTo(low);
    }
  }

  @Test
  @FailsUnsynchronized
  void aLevelOutsideTheRangeIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Tank(Tank.CAPACITY + 1));
    assertThatIllegalArgumentException().isThrownBy(() -> new Tank(-1));
  }

  private static void assertWaitsFor(Runnable held, Runnable other) throws InterruptedException {
    Task task = Task.start(held);
    task.assertHeld();
    other.run();
    Task.finish(task);
  }
}
