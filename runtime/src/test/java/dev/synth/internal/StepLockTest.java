package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StepLockTest {
  private final StepLock lock = new StepLock();
  private int counter;

  @Test
  @SuppressWarnings("ThreadPriorityCheck") // It invites a lost update, even on one core.
  void noUpdateIsLost() throws Exception {
    Runnable adder =
        () -> {
          for (int i = 0; i < 2_000; i++) {
            switch (i % 3) {
              case 0 -> lock.lock();
              case 1 -> lock.lockBare();
              default -> lock.lockPromptly();
            }
            int seen = counter;
            if (i % 100 == 0) {
              Thread.yield();
            }
            counter = seen + 1;
            lock.unlock();
          }
        };
    for (Thread thread : Stream.generate(() -> Threads.started(adder)).limit(8).toList()) {
      thread.join();
    }
    assertThat(counter).isEqualTo(16_000);
  }

  @Test
  void itIsHeldUntilTheLastOfItsHoldersUnlocks() {
    lock.lock();
    lock.lock();
    lock.unlock();
    assertThat(lock.isHeldByCurrentThread()).isTrue();
    lock.unlock();
    assertThat(lock.isHeldByCurrentThread()).isFalse();
  }

  @Test
  void aFormerOwnerDoesNotHoldIt() throws Exception {
    lock.lock();
    lock.unlock();
    Threads.started(lock::lock).join();
    assertThat(lock.isHeldByCurrentThread()).isFalse();
  }

  @Test
  void aBareHoldDoesNotReviveAFormerOwner() throws Exception {
    lock.lock();
    lock.unlock();
    Threads.started(lock::lockBare).join();
    assertThat(lock.isHeldByCurrentThread()).isFalse();
    assertThat(lock.isUnchanged(lock.stamp())).isFalse();
  }

  @Test
  void sleepersGetTheLockInOrderAndOnlyTheFirstNaps() throws Exception {
    List<Thread> order = new ArrayList<>();
    Runnable contender =
        () -> {
          lock.lockBare();
          order.add(Thread.currentThread());
          lock.unlock();
        };
    lock.lock();
    List<Thread> threads =
        Stream.generate(() -> Threads.parkedOn(lock, contender)).limit(5).toList();
    assertThat(threads.subList(1, 5))
        .noneMatch(thread -> thread.getState() == Thread.State.TIMED_WAITING);
    lock.unlock();
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(order).isEqualTo(threads);
  }

  @Test
  void aStampIsGoodOnlyWhileNobodyLocks() {
    long free = lock.stamp();
    assertThat(lock.isUnchanged(free)).isTrue();
    lock.lock();
    assertThat(lock.isUnchanged(free)).isFalse();
    assertThat(lock.isUnchanged(lock.stamp())).isFalse();
    lock.unlock();
    assertThat(lock.isUnchanged(free)).isFalse();
    assertThat(lock.isUnchanged(lock.stamp())).isTrue();
  }

  @Test
  void anInterruptDoesNotEndTheWaitAndIsKept() throws Exception {
    FutureTask<List<Boolean>> contender =
        new FutureTask<>(
            () -> {
              Thread.currentThread().interrupt();
              lock.lock();
              return List.of(lock.isHeldByCurrentThread(), Thread.interrupted());
            });
    lock.lock();
    Threads.parkedOn(lock, contender);
    lock.unlock();
    assertThat(contender.get()).containsOnly(true);
  }

  @Test
  void theOutermostUnlockWakesEveryThreadThatWasNamed() throws Exception {
    AtomicBoolean released = new AtomicBoolean();
    Runnable sleeper =
        () -> {
          while (!released.get()) {
            LockSupport.park(this);
          }
        };
    List<Thread> threads = Stream.generate(() -> Threads.parkedOn(this, sleeper)).limit(3).toList();
    lock.lock();
    lock.lock();
    threads.forEach(lock::wakeOnRelease);
    lock.unlock();
    released.set(true);
    lock.unlock();
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(threads).noneMatch(Thread::isAlive);
  }
}
