package dev.synth.stress.bench;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the scenarios under JMH and prints one table of throughputs and ratios.
 *
 * <p>Arguments: the agent's jar, a pattern for the scenarios' names, the kinds to run, and the
 * milliseconds of an iteration.
 */
public final class Suite {
  private record Scenario(Class<?> type, boolean hasCrew, List<Integer> threads) {}

  private static final List<Integer> THREADS = List.of(1, 2, 8);
  private static final List<Scenario> SCENARIOS =
      List.of(
          new Scenario(Throttle.class, false, THREADS),
          new Scenario(Mutex.class, false, THREADS),
          new Scenario(ReadersWriters.class, false, THREADS),
          new Scenario(Buffer.class, true, THREADS),
          new Scenario(Gate.class, false, THREADS),
          new Scenario(PingPong.class, true, List.of(2)),
          new Scenario(Philosophers.class, true, THREADS),
          new Scenario(Counters.class, false, THREADS));

  private static final int WARM_UPS = 3;
  private static final int ITERATIONS = 5;

  private final String agent;
  private final TimeValue iteration;
  private final Scores scores = new Scores();

  private Suite(String agent, TimeValue iteration) {
    this.agent = agent;
    this.iteration = iteration;
  }

  public static void main(String[] args) throws RunnerException {
    Suite suite = new Suite(args[0], TimeValue.milliseconds(Long.parseLong(args[3])));
    List<Kind> kinds =
        Stream.of(Kind.values()).filter(kind -> kind.name().matches(args[2])).toList();
    for (Scenario scenario : SCENARIOS) {
      if (scenario.type().getSimpleName().matches(args[1])) {
        for (int threads : scenario.threads()) {
          for (Kind kind : kinds) {
            suite.run(scenario, threads, kind);
          }
        }
      }
    }
    System.out.println(suite.scores.table(kinds));
  }

  private void run(Scenario scenario, int threads, Kind kind) throws RunnerException {
    if (kind == Kind.JDK && scenario.type() == Mutex.class) {
      return;
    }
    String granularity = kind.isSynthesized() ? kind.name().toLowerCase(Locale.ROOT) : "auto";
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(scenario.type().getName() + "\\.")
            .param("kind", kind.name())
            .param("threads", String.valueOf(threads))
            .threads(scenario.hasCrew() ? 1 : threads)
            .jvmArgs("-javaagent:" + agent + "=granularity=" + granularity)
            .forks(1)
            .warmupIterations(WARM_UPS)
            .warmupTime(iteration)
            .measurementIterations(ITERATIONS)
            .measurementTime(iteration)
            .timeUnit(TimeUnit.MICROSECONDS)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (kind == Kind.AUTO && threads == 1) {
      options.addProfiler(GCProfiler.class);
    }
    for (RunResult result : new Runner(options.build()).run()) {
      String variant =
          result.getParams().getParamsKeys().stream()
              .filter(key -> !key.equals("kind") && !key.equals("threads"))
              .map(key -> ", " + key + " " + result.getParams().getParam(key))
              .collect(Collectors.joining());
      scores.add(scenario.type().getSimpleName() + variant, threads, kind, result);
    }
  }
}
