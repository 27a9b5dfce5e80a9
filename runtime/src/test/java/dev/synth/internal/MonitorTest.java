package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class MonitorTest {
  private final Object owner = new Object();
  private boolean inStep;
  private final Monitor monitor =
      new Monitor(owner) {
        @Override
        protected boolean isInStep() {
          return inStep;
        }
      };

  @Test
  void theFirstCauseOfABreakdownStays() {
    Error first = new Error();
    assertThat(monitor.isIntact()).isTrue();

    monitor.breakDown(first);
    monitor.breakDown(new Error());

    assertThat(monitor.isIntact()).isFalse();
    assertThat(monitor.refusal(Admission.BROKEN))
        .hasMessageContaining("no longer be kept")
        .cause()
        .isSameAs(first);
  }

  @Test
  void refusesACloneAndACallFromInsideAStep() {
    monitor.requireCallable(owner);
    assertThatIllegalStateException()
        .isThrownBy(() -> monitor.requireCallable(new Object()))
        .withMessageContaining("cloned");
    inStep = true;
    assertThatIllegalStateException()
        .isThrownBy(() -> monitor.requireCallable(owner))
        .withMessageContaining("from inside one of the same object's atomic steps");
  }

  @Test
  void aPermitIsForOneThread() {
    monitor.requirePermit(Thread.currentThread(), "add");
    assertThatIllegalStateException()
        .isThrownBy(() -> monitor.requirePermit(new Thread(), "add"))
        .withMessageContaining("add writes shared state");
  }

  @Test
  void givingUpTradesTheFlagForAnException() {
    Thread.currentThread().interrupt();

    assertThat(monitor.refusal(Admission.INTERRUPTED)).isInstanceOf(InterruptedException.class);
    assertThat(Waits.isInterrupted()).isFalse();
  }
}
