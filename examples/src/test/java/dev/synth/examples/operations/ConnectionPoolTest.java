package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ConnectionPoolTest {
  private static final Duration LONG = Duration.ofDays(1);

  private final AtomicInteger made = new AtomicInteger();
  private final List<Integer> disconnected = new ArrayList<>();
  private final ConnectionPool<Integer> pool =
      new ConnectionPool<>(2, made::incrementAndGet, disconnected::add);

  @Test
  @FailsUnsynchronized
  void aBorrowerWaitsForAConnectionToComeBack() throws Exception {
    Integer first = pool.borrow(LONG);
    pool.borrow(LONG);
    Task third = Task.held(() -> assertThat(pool.borrow(LONG)).isEqualTo(first));
    pool.giveBack(first);
    Task.finish(third);
    assertThat(made).hasValue(2);
  }

  @Test
  @FailsUnsynchronized
  void closingTurnsBorrowersAwayAndWaitsForEveryConnection() throws Exception {
    Integer first = pool.borrow(LONG);
    Integer second = pool.borrow(LONG);
    Task borrower = Task.held(() -> pool.borrow(LONG));
    Task closer = Task.held(pool::close);
    borrower.assertThrows(IllegalStateException.class);

    pool.giveBack(first);
    closer.assertHeld();
    assertThat(disconnected).isEmpty();
    pool.giveBack(second);
    Task.finish(closer);
    assertThat(disconnected).containsExactlyInAnyOrder(first, second);
  }

  @Test
  void aFailedConnectionUsesUpNoSlot() {
    ConnectionPool<Integer> down =
        new ConnectionPool<>(
            1,
            () -> {
              throw new ArithmeticException();
            },
            disconnected::add);
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> down.borrow(Duration.ZERO)).isInstanceOf(ArithmeticException.class);
    }
    assertThat(down.available()).isOne();
  }
}
