package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RoomTest {
  private final StepLock lock = new StepLock();
  private final Room room = new Room(lock);

  /** Waits once, and tells whether the interrupt flag is then set. */
  private FutureTask<Boolean> waiter(Consumer<Room.Waiter> wait) {
    return new FutureTask<>(
        () -> {
          lock.lock();
          Room.Waiter waiter = room.join();
          wait.accept(waiter);
          assertThat(lock.isHeldByCurrentThread()).isTrue();
          room.leave(waiter);
          lock.unlock();
          return Thread.interrupted();
        });
  }

  private FutureTask<Boolean> parked() {
    FutureTask<Boolean> task = waiter(waiter -> room.await(waiter, Admission.WAIT));
    Threads.parkedOn(room, task);
    return task;
  }

  private void locked(Runnable action) {
    lock.lock();
    action.run();
    lock.unlock();
  }

  @Test
  void waitersAreWokenOneAtATimeInOrderOfArrival() throws Exception {
    List<FutureTask<Boolean>> waiters = List.of(parked(), parked(), parked());
    for (int next = 0; next < waiters.size(); next++) {
      assertThat(waiters.subList(next, waiters.size())).noneMatch(FutureTask::isDone);
      locked(
          () -> {
            assertThat(room.hasSleeper()).isTrue();
            room.wakeFirst();
            assertThat(room.hasSleeper()).isFalse();
            room.wakeFirst();
          });
      assertThat(waiters.get(next).get()).isFalse();
    }
  }

  @Test
  void waitersThatLeaveFromAnyPlaceKeepTheRestLinked() throws Exception {
    Room.Waiter head = room.join();
    FutureTask<Boolean> second = parked();
    Room.Waiter middle = room.join();
    FutureTask<Boolean> fourth = parked();
    locked(() -> Stream.of(room.join(), middle, head).forEach(room::leave));
    FutureTask<Boolean> late = parked();

    locked(room::wakeAll);
    assertThat(List.of(second.get(), fourth.get(), late.get())).containsOnly(false);
    assertThat(room.hasSleeper()).isFalse();
  }

  @Test
  void aSpinnerOvertakesAParkedWaiterOnlySoManyTimes() throws Exception {
    FutureTask<Boolean> oldest = parked();
    lock.lock();
    Room.Waiter spinner = room.join();
    for (int round = 0; round < Room.MOST_OVERTAKINGS; round++) {
      room.aboutToWait(spinner);
      room.wakeOne();
      assertThat(room.awake).isSameAs(spinner);
      room.awoke(spinner);
    }
    room.aboutToWait(spinner);
    room.wakeOne();
    assertThat(room.awake).isSameAs(room.first);
    assertThat(room.hasSleeper()).as("the spinner need not wait for that one to run").isTrue();
    lock.unlock();
    assertThat(oldest.get()).isFalse();
  }

  @Test
  void aHandOverIsOwedOnceAfterAWait() throws Exception {
    FutureTask<Boolean> task = parked();
    locked(() -> assertThat(room.owesHandOver()).isFalse());
    locked(room::wakeOne);
    task.get();
    assertThat(List.of(room.owesHandOver(), room.owesHandOver())).containsExactly(true, false);
  }

  @Test
  void anInterruptEndsAWaitAndKeepsTheFlag() throws Exception {
    FutureTask<Boolean> task = waiter(waiter -> room.await(waiter, Admission.WAIT));
    Threads.parkedOn(room, task).interrupt();
    assertThat(task.get()).isTrue();
  }

  @Test
  void anUninterruptibleWaitEndsOnlyAtASignal() throws Exception {
    FutureTask<Boolean> task =
        waiter(
            waiter -> {
              Thread.currentThread().interrupt();
              room.await(waiter, Admission.WAIT_UNINTERRUPTIBLY);
            });
    Threads.parkedOn(room, task);
    locked(() -> assertThat(room.hasSleeper()).isTrue());
    locked(room::wakeFirst);
    assertThat(task.get()).isTrue();
  }

  @Test
  void aDeadlineEndsAWaitButNotEarly() throws Exception {
    long deadline = Waits.deadline(Duration.ofMillis(10));
    FutureTask<Boolean> task = waiter(waiter -> room.await(waiter, Admission.WAIT, deadline));
    task.run();
    assertThat(task.get()).isFalse();
    assertThat(Waits.isPast(deadline)).isTrue();
  }

  /** Each signal finds the other thread at some point between unlocking and parking. */
  @Test
  void noSignalIsLostInARally() throws Exception {
    AtomicInteger strokes = new AtomicInteger();
    Thread other = Threads.started(() -> rally(strokes, 1));
    rally(strokes, 0);
    other.join();
    assertThat(strokes).hasValue(1_000);
  }

  private void rally(AtomicInteger strokes, int side) {
    lock.lock();
    Room.Waiter waiter = room.join();
    for (int stroke = 0; stroke < 500; stroke++) {
      while (strokes.get() % 2 != side) {
        room.await(waiter, Admission.WAIT);
      }
      strokes.incrementAndGet();
      room.wakeAll();
    }
    room.leave(waiter);
    lock.unlock();
  }
}
