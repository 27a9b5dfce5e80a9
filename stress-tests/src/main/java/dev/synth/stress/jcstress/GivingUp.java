package dev.synth.stress.jcstress;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/**
 * A race between a permit and the first waiter's giving up, with a patient waiter behind it. If the
 * first gets the permit it gives it back, so the patient one must always end up with it.
 */
final class GivingUp {
  static final Duration FOREVER = Duration.ofDays(1);

  /** Counted in naps, so that a pause of the whole JVM costs only one. */
  private static final int NAPS = 3_000;

  /** After one loss the verdict is in, and every further sample would take all its naps. */
  private static volatile boolean lost;

  private final Permit permit = Permit.ofAnyKind();
  private volatile @Nullable Thread patient;
  private volatile boolean isPatientsTurn;
  private volatile boolean isPatientDone;
  private volatile boolean hasQuitterGotIn;

  void waitPatiently() {
    until(() -> isPatientsTurn || lost);
    patient = Thread.currentThread();
    if (!lost) {
      take(1, FOREVER);
    }
    isPatientDone = true;
  }

  /**
   * Lines the two waiters up, and gives the permit.
   *
   * @param justBefore is passed the first waiter
   */
  void race(Duration patience, Consumer<Thread> justBefore, ZZZ_Result result) {
    result.r1 = false;
    result.r2 = false;
    result.r3 = false;
    if (lost) {
      return;
    }
    Thread quitter = new Thread(() -> takeAndGiveBack(patience));
    quitter.start();
    until(() -> isWaiting(quitter) || !quitter.isAlive());
    isPatientsTurn = true;
    until(() -> isWaiting(patient) || isPatientDone);
    justBefore.accept(quitter);
    permit.give();

    for (int nap = 0; nap < NAPS && !isPatientDone; nap++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
    result.r2 = isPatientDone;
    if (!result.r2) {
      lost = true;
      quitter.interrupt();
      Objects.requireNonNull(patient).interrupt();
    }
    until(() -> !quitter.isAlive());
    result.r1 = hasQuitterGotIn;
    result.r3 = permit.isFree();
  }

  private void takeAndGiveBack(Duration patience) {
    hasQuitterGotIn = take(2, patience);
    if (hasQuitterGotIn) {
      permit.give();
    }
  }

  private boolean take(int caller, Duration patience) {
    try {
      permit.take(caller, patience);
      return true;
    } catch (InterruptedException | TimeoutException expected) {
      return false;
    }
  }

  private static boolean isWaiting(@Nullable Thread thread) {
    return thread != null && thread.getState() == Thread.State.TIMED_WAITING;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Three threads share two cores.
  private static void until(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      Thread.yield();
    }
  }
}
