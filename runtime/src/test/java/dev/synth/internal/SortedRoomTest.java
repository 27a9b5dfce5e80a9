package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.internal.SortedRoom.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Searches, among waiters that have joined and need no threads. Each one's value is its key. */
class SortedRoomTest {
  private final SortedRoom room = new SortedRoom(new StepLock());
  private final List<Long> tested = new ArrayList<>();

  private void join(long... keys) {
    LongStream.of(keys).forEach(key -> room.join(key, key));
  }

  private @Nullable Caller search(LongPredicate guard, LongUnaryOperator gap) {
    tested.clear();
    for (Caller caller = room.search(); caller != null; ) {
      tested.add(caller.value(0));
      if (guard.test(caller.value(0))) {
        room.wake(caller);
        return caller;
      }
      caller = room.after(caller, gap.applyAsLong(caller.value(0)));
    }
    return null;
  }

  /** As the woken thread would. */
  private void admit(Caller caller) {
    room.awoke(caller);
    room.leave(caller);
  }

  @Test
  void aThresholdTakesTwoTestsHoweverManyWait() {
    join(LongStream.range(100, 10_000).toArray());
    assertThat(search(key -> key <= 5, key -> Gaps.atMost(key, 5, Long.MAX_VALUE))).isNull();
    assertThat(tested).containsExactly(100L, 101L);
  }

  @Test
  void anEqualityTakesThree() {
    join(LongStream.range(0, 10_000).toArray());
    assertThat(search(key -> key == 777, key -> Gaps.equal(key, 777, Long.MAX_VALUE))).isNotNull();
    assertThat(tested).containsExactly(0L, 1L, 777L);
  }

  @Test
  void gapsReachAcrossAllOfLongAndNoFurther() {
    join(0, Long.MAX_VALUE, Long.MIN_VALUE, -1);
    assertThat(search(key -> false, key -> Gaps.ALL)).isNull();
    assertThat(tested).containsExactly(0L, Long.MIN_VALUE, -1L, Long.MAX_VALUE);
  }

  @Test
  void withNoGapEveryoneIsTestedAndWithOneEveryKey() {
    join(9, 2, 1, 2, 1);
    search(key -> false, key -> 0);
    assertThat(tested).containsExactly(9L, 1L, 1L, 2L, 2L);
    search(key -> false, key -> 1);
    assertThat(tested).containsExactly(9L, 1L, 2L);
  }

  @Test
  void nobodySearchesWhileOneIsAwake() {
    join(1, 1);
    Caller woken = search(key -> true, key -> 0);
    assertThat(room.search()).isNull();
    admit(woken);
    assertThat(search(key -> true, key -> 0)).isNotNull().isNotSameAs(woken);
  }

  @Test
  void aHighKeyIsNotPassedOverForEver() {
    join(50, 60, 100);
    List<Long> admitted = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      join(1);
      Caller woken = search(key -> key == 1 || key == 100, key -> 1);
      admitted.add(woken.value(0));
      admit(woken);
    }
    assertThat(admitted).containsExactly(1L, 1L, 100L);
  }
}
