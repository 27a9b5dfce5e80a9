package dev.synth.stress.lincheck;

import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.LincheckAssertionError;

/** Explores scenarios in a JVM that has the agent, and prints a verdict for each. */
final class Explorer {
  /** Only the message tells a deadlock from a livelock, a timeout or an exception. */
  private static final String DEADLOCK = "All unfinished threads are in deadlock";

  /** Lincheck lets a bare park return for no reason, so one forgotten in a room loops for ever. */
  private static final String LIVELOCK = "All unfinished threads are in livelock";

  private static final String NOT_LINEARIZABLE = "Invalid execution results";

  private Explorer() {}

  /** Takes the number of interleavings to try, and then the names of scenarios and examples. */
  public static void main(String[] args) {
    int interleavings = Integer.parseInt(args[0]);
    for (String name : List.of(args).subList(1, args.length)) {
      try {
        explore(name, interleavings);
        System.out.println(name + ": passes");
      } catch (LincheckAssertionError found) {
        System.out.println(name + ": " + verdict(found.getMessage()));
        System.out.println(found.getMessage());
      }
    }
    // The threads of a deadlock would keep the JVM alive.
    System.exit(0);
  }

  private static void explore(String name, int interleavings) {
    if (Stream.of(Scenario.values()).anyMatch(scenario -> scenario.name().equals(name))) {
      Lincheck.runConcurrentTest(interleavings, Scenario.valueOf(name)::run);
    } else {
      AtomicExample.valueOf(name).check(interleavings);
    }
  }

  private static String verdict(String message) {
    if (message.contains(DEADLOCK)
        || (message.contains(LIVELOCK) && message.contains("Room.park"))) {
      return "deadlocks";
    }
    return message.contains(NOT_LINEARIZABLE) ? "diverges" : "fails";
  }
}
