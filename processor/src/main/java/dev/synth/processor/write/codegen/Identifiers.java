package dev.synth.processor.write.codegen;

import com.palantir.javapoet.NameAllocator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Hands out names that clash with nothing in the monitor, whatever the user called things. */
final class Identifiers {
  private static final List<String> RESERVED =
      List.of(
          ("me owner self override thrown index value lock FORMAT FINGERPRINT Coarse Fine Tuned Room StepLock waiter stamp chosen"
                  + " Values Waits Gate Roster Monitor Granularity Thread Object Throwable Enum"
                  + " Condition ReentrantLock java dev create wakeAll isInStep isIntact"
                  + " refusal admission answer ask condition timeout deadline ticket Admission Calls Lines Tables requireCallable requirePermit breakDown"
                  + " SortedRoom SweptRoom Delays Shadow MethodHandles String CHECKED shadow isChecked violatedSpec delay other origin hasWaiters unlock lockBare lockPromptly unlockToWait isUnchanged isHeldByCurrentThread")
              .split(" "));

  private final NameAllocator allocator = new NameAllocator();
  private final Map<Object, String> names = new HashMap<>();

  Identifiers() {
    // A name without a tag would get a random one, and so start SecureRandom.
    RESERVED.forEach(this::fresh);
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
