package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CallsTest {
  private final Monitor monitor = monitor();

  private static Monitor monitor() {
    return new Monitor(new Object()) {
      @Override
      protected boolean isInStep() {
        return false;
      }
    };
  }

  @Test
  void aCallIsKnownByItsMonitorMethodAndThread() throws Exception {
    Calls.enter(monitor, 0b10);
    FutureTask<Boolean> elsewhere = new FutureTask<>(() -> Calls.isWithin(monitor, 0b10, 0));
    Threads.started(elsewhere);

    assertThat(Calls.isWithin(monitor, 0b11, 0)).isTrue();
    assertThat(Calls.isWithin(monitor, 0b01, 0)).isFalse();
    assertThat(Calls.isWithin(monitor(), 0b10, 0)).isFalse();
    assertThat(elsewhere.get()).isFalse();
    Calls.leave();
    assertThat(Calls.isWithin(monitor, 0b10, 0)).isFalse();
  }

  @Test
  @SuppressWarnings("deprecation") // From Java 19.
  void threadsThatShareASlotOfTheCacheKeepTheirOwnCalls() throws Exception {
    long id = Thread.currentThread().getId();
    Calls.enter(monitor, 0b01);
    FutureTask<Boolean> elsewhere =
        new FutureTask<>(
            () -> {
              Calls.enter(monitor, 0b10);
              return Calls.isWithin(monitor, 0b01, 0);
            });
    new Thread(elsewhere) {
      @Override
      public long getId() {
        return id;
      }
    }.start();

    assertThat(elsewhere.get()).isFalse();
    assertThat(Calls.isWithin(monitor, 0b01, 0)).isTrue();
    assertThat(Calls.isWithin(monitor, 0b10, 0)).isFalse();
    Calls.leave();
  }

  @Test
  void theLatestCallsCanBeLeftOutAtAnyDepth() {
    Monitor other = monitor();
    IntStream.range(0, 9)
        .forEach(depth -> Calls.enter(depth == 0 ? monitor : other, Long.MIN_VALUE));

    assertThat(Calls.isWithin(monitor, Long.MIN_VALUE, 8)).isTrue();
    assertThat(Calls.isWithin(other, Long.MIN_VALUE, 7)).isTrue();
    assertThat(Calls.isWithin(other, Long.MIN_VALUE, 8)).isFalse();
    IntStream.range(0, 9).forEach(depth -> Calls.leave());
  }
}
