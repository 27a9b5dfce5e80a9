package dev.synth.stress.support;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It waits for every process that the tests have started")
class JvmIT {
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aStuckJvmFailsTheTestAndIsKilled() throws Exception {
    Path directory = Jvm.directory("stuck");
    assertThatThrownBy(
            () -> Jvm.run(directory, Duration.ofSeconds(1), List.of(Stuck.class.getName())))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("stuck");
    ProcessHandle.current().descendants().forEach(child -> child.onExit().join());
  }

  static final class Stuck {
    public static void main(String[] args) throws InterruptedException {
      Thread.currentThread().join();
    }
  }
}
