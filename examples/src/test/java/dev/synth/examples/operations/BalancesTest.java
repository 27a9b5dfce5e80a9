package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class BalancesTest {
  private static final Duration LONG = Duration.ofDays(1);

  private final Balances balances = new Balances();

  @Test
  @FailsUnsynchronized
  void aTransferWaitsForTheMoneyWhileASmallerOnePasses() throws Exception {
    Task large = Task.held(() -> balances.transfer(100, LONG));
    Task small = Task.held(() -> balances.transfer(10, LONG));
    balances.deposit(60);
    Task.finish(small);
    large.assertHeld();

    balances.deposit(50);
    Task.finish(large);
    assertThat(List.of(balances.savings(), balances.total())).containsExactly(110L, 110L);
  }

  @Test
  @FailsUnsynchronized
  void neitherAccountIsOverdrawn() throws Exception {
    balances.deposit(5);
    for (long amount : new long[] {6, -1, Long.MAX_VALUE, Long.MIN_VALUE}) {
      assertThatThrownBy(() -> balances.transfer(amount, Duration.ZERO))
          .isInstanceOf(TimeoutException.class);
    }
    balances.withdraw(5, Duration.ZERO);
    assertThat(balances.total()).isZero();
  }

  @Test
  @FailsUnsynchronized
  void theTotalDoesNotOverflowEither() throws Exception {
    balances.deposit(Long.MAX_VALUE);
    balances.transfer(Long.MAX_VALUE - 1, LONG);
    Task deposit = Task.held(() -> balances.deposit(1));
    balances.withdraw(1, LONG);
    Task.finish(deposit);
    assertThat(balances.total()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  @FailsUnsynchronized
  void aDepositThatWouldOverflowWaits() throws Exception {
    balances.deposit(Long.MAX_VALUE);
    Task deposit = Task.held(() -> balances.deposit(1));
    balances.withdraw(1, LONG);
    Task.finish(deposit);
    assertThat(balances.total()).isEqualTo(Long.MAX_VALUE);
  }
}
