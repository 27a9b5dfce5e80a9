package dev.synth.processor.write.codegen;

import com.palantir.javapoet.NameAllocator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Hands out names that clash with nothing in the monitor, whatever the user called things. */
final class Identifiers {
  /** What generated code names by itself: variables, then members, then types and packages. */
  private static final String RESERVED =
      """
      me owner self override chosen thrown index value waiter other origin stamp delay exhausted
      refusal admission answer condition timeout deadline ticket
      FORMAT FINGERPRINT CHECKED shadow create wakeAll ask breakDown isChecked isInStep isIntact
      requireCallable requirePermit violatedSpec hasWaiters isHeldByCurrentThread isUnchanged
      lock lockBare lockPromptly unlock unlockToWait
      Coarse Fine Tuned Admission Calls Delays Gate Lines Monitor Room Roster Shadow SortedRoom
      StepLock SweptRoom Tables Values Waits Granularity
      Condition Enum MethodHandles Object OutOfMemoryError ReentrantLock String Thread Throwable
      java dev
      """;

  private final NameAllocator allocator = new NameAllocator();
  private final Map<Object, String> names = new HashMap<>();

  Identifiers() {
    // A name without a tag would get a random one, and so start SecureRandom.
    RESERVED.lines().flatMap(line -> Stream.of(line.split(" "))).forEach(this::fresh);
  }

  /** The name of a thing, which is as near to the wanted one as is free the first time. */
  String of(Object thing, String wanted) {
    return names.computeIfAbsent(thing, key -> fresh(wanted));
  }

  /** The cell that stands for all that is not modelled. Code that can call back always holds it. */
  String objects() {
    return of("objects", "objects");
  }

  String fresh(String wanted) {
    return allocator.newName(wanted, new Object());
  }
}
