package dev.synth.examples.threads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import org.junit.jupiter.api.Test;

class AccountTest {
  private final Account account = new Account();

  @Test
  @FailsUnsynchronized
  void nobodyReadsABalanceThatIsAboutToChange() throws Exception {
    Pause asking = new Pause();
    Task deposit = Task.start(() -> account.deposit(asking));
    asking.awaitBegun();
    Task withdrawal = Task.held(() -> account.withdraw(() -> {}));
    assertThat(account.balance()).as("the getter, which need not wait").isEqualTo(100);

    asking.end();
    Task.finish(deposit, withdrawal);
    assertThat(account.balance()).isEqualTo(120);
  }

  @Test
  void theWithdrawalMayGoFirstToo() {
    account.withdraw(() -> {});
    assertThat(account.balance()).isEqualTo(70);
    account.deposit(() -> {});
    assertThat(account.balance()).isEqualTo(120);
  }
}
