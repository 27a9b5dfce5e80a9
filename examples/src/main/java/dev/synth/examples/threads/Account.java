package dev.synth.examples.threads;

import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;

/** A lost update: the spec speaks only of the end, and the guards come well before the harm. */
@Synthesize
@Spec("AG (done(deposit) && done(withdraw) -> balance == 120)")
public final class Account {
  @Shared private int balance = 100;

  @ThreadMethod
  public void deposit(Runnable askBank) {
    int seen = balance;
    askBank.run();
    balance = seen + 50;
  }

  @ThreadMethod
  public void withdraw(Runnable askBank) {
    int seen = balance;
    askBank.run();
    balance = seen - 30;
  }

  public int balance() {
    return balance;
  }

  public static void main(String[] args) throws InterruptedException {
    Account account = new Account();
    Thread payday = new Thread(() -> account.deposit(() -> slowly("deposit", account)));
    payday.start();
    account.withdraw(() -> slowly("withdraw", account));
    payday.join();
    System.out.println("100 + 50 - 30 = " + account.balance());
  }

  private static void slowly(String who, Account account) {
    System.out.println(who + " sees " + account.balance());
    try {
      Thread.sleep(500);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
