package dev.synth.stress.lincheck;

import java.util.List;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.LincheckAssertionError;

/** Explores scenarios in a JVM that has the agent, and prints a verdict for each. */
final class Explorer {
  /** Only the message tells a deadlock from a livelock, a timeout or an exception. */
  private static final String DEADLOCK = "All unfinished threads are in deadlock";

  private Explorer() {}

  /** Takes the number of interleavings to try, and then the names of scenarios. */
  public static void main(String[] args) {
    int interleavings = Integer.parseInt(args[0]);
    for (String name : List.of(args).subList(1, args.length)) {
      Scenario scenario = Scenario.valueOf(name);
      try {
        Lincheck.runConcurrentTest(interleavings, scenario::run);
        System.out.println(name + ": passes");
      } catch (LincheckAssertionError found) {
        boolean isDeadlock = found.getMessage().contains(DEADLOCK);
        System.out.println(name + (isDeadlock ? ": deadlocks" : ": fails"));
        System.out.println(found.getMessage());
      }
    }
    // The threads of a deadlock would keep the JVM alive.
    System.exit(0);
  }
}
