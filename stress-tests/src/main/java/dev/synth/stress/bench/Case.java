package dev.synth.stress.bench;

import dev.synth.stress.bench.scenarios.Buffer;
import dev.synth.stress.bench.scenarios.Bystanders;
import dev.synth.stress.bench.scenarios.Counters;
import dev.synth.stress.bench.scenarios.Gate;
import dev.synth.stress.bench.scenarios.Kind;
import dev.synth.stress.bench.scenarios.Mutex;
import dev.synth.stress.bench.scenarios.Philosophers;
import dev.synth.stress.bench.scenarios.PingPong;
import dev.synth.stress.bench.scenarios.ReadersWriters;
import dev.synth.stress.bench.scenarios.Scenario;
import dev.synth.stress.bench.scenarios.Throttle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One row of the results.
 *
 * @param batch how many operations a {@code Crew} shares, or 0 if JMH's own threads run
 */
record Case(
    String name,
    Class<? extends Scenario> type,
    Map<String, Object> params,
    int threads,
    int batch) {
  /** Each is a few milliseconds' work for the fastest kind, and at most 50 for the slowest. */
  private static final int MANY = 1 << 17;

  private static final int HAND_OVERS = 1 << 11;

  static List<Case> all() {
    List<Case> cases = new ArrayList<>();
    for (int threads : List.of(1, 2, 8)) {
      int turns = threads == 1 ? MANY : HAND_OVERS;
      cases.addAll(
          List.of(
              new Case("Throttle", Throttle.class, Map.of(), threads, 0),
              new Case("Mutex", Mutex.class, Map.of(), threads, 0),
              new Case("90% reads", ReadersWriters.class, Map.of("readPercent", 90), threads, 0),
              new Case("50% reads", ReadersWriters.class, Map.of("readPercent", 50), threads, 0),
              new Case("Buffer of 1", Buffer.class, Map.of("capacity", 1), threads, turns),
              new Case("Buffer of 1,024", Buffer.class, Map.of("capacity", 1024), threads, MANY),
              new Case("Open gate", Gate.class, Map.of(), threads, 0),
              new Case("Ping-pong", PingPong.class, Map.of(), threads, turns),
              new Case("Philosophers", Philosophers.class, Map.of(), threads, 4 * MANY),
              new Case("Two counters", Counters.class, Map.of(), threads, 0)));
    }
    List<String> names = cases.stream().map(Case::name).toList();
    cases.sort(Comparator.comparing(each -> names.indexOf(each.name())));
    for (boolean isModelled : List.of(true, false)) {
      for (int waiting : List.of(0, 10, 1000)) {
        String name = (isModelled ? "Modelled, " : "Unmodelled, ") + waiting + " waiting";
        Map<String, Object> params = Map.of("isModelled", isModelled, "waiting", waiting);
        cases.add(new Case(name, Bystanders.class, params, 1, 0));
      }
    }
    return cases;
  }

  /** Whether it counts towards the means. */
  boolean isRanked() {
    return type != Bystanders.class;
  }

  boolean isUncontended() {
    return threads == 1 && params.getOrDefault("waiting", 0).equals(0);
  }

  Set<Kind> kinds() {
    if (!isRanked()) {
      return EnumSet.of(Kind.AUTO, Kind.COARSE, Kind.LOCK, Kind.GUAVA);
    }
    return EnumSet.range(Kind.AUTO, type == Mutex.class ? Kind.GUAVA : Kind.JDK);
  }
}
