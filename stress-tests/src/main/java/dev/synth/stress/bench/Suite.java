package dev.synth.stress.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.synth.stress.bench.scenarios.Kind;
import java.net.ServerSocket;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs each {@link Case} under JMH, with one fork for each kind, and prints the {@link Scores}.
 *
 * <p>Arguments: the agent's jar, a pattern for the scenarios' classes, one for the kinds, and the
 * milliseconds of an iteration.
 */
public final class Suite {
  private static final int WARM_UPS = 5;
  private static final int ITERATIONS = 10;

  private final String agent;
  private final TimeValue iteration;
  private final ExecutorService runners = Executors.newCachedThreadPool();

  private Suite(String agent, TimeValue iteration) {
    this.agent = agent;
    this.iteration = iteration;
  }

  public static void main(String[] args) throws Exception {
    // The forks of a case live side by side, though only one runs at a time.
    System.setProperty("jmh.ignoreLock", "true");
    Suite suite = new Suite(args[0], TimeValue.milliseconds(Long.parseLong(args[3])));
    Scores scores = new Scores(ITERATIONS + " iterations of " + args[3] + " ms");
    try {
      for (Case each : Case.all()) {
        List<Kind> kinds =
            each.kinds().stream().filter(kind -> kind.name().matches(args[2])).toList();
        if (each.type().getSimpleName().matches(args[1]) && !kinds.isEmpty()) {
          scores.add(each, suite.run(each, kinds));
        }
      }
    } finally {
      suite.runners.shutdownNow();
    }
    System.out.write(scores.markdown().getBytes(UTF_8));
    System.out.flush();
  }

  private Map<Kind, RunResult> run(Case subject, List<Kind> kinds) throws Exception {
    Map<Kind, Future<RunResult>> running = new EnumMap<>(Kind.class);
    try (ServerSocket server = Turns.listen()) {
      for (Kind kind : kinds) {
        Runner runner = new Runner(options(subject, kind, server.getLocalPort()));
        running.put(kind, runners.submit(runner::runSingle));
      }
      Turns.conduct(server, kinds.size(), WARM_UPS + ITERATIONS);
    }
    Map<Kind, RunResult> results = new EnumMap<>(Kind.class);
    for (Map.Entry<Kind, Future<RunResult>> run : running.entrySet()) {
      results.put(run.getKey(), run.getValue().get());
    }
    return results;
  }

  private Options options(Case subject, Kind kind, int port) {
    String granularity = kind.isSynthesized() ? kind.name().toLowerCase(Locale.ROOT) : "auto";
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(subject.type().getName() + "\\.")
            .param("kind", kind.name())
            .param("threads", String.valueOf(subject.threads()))
            .param("batch", String.valueOf(subject.batch()))
            .threads(subject.batch() > 0 ? 1 : subject.threads())
            .operationsPerInvocation(Math.max(1, subject.batch()))
            .jvmArgs("-javaagent:" + agent + "=granularity=" + granularity)
            .addProfiler(Turns.class.getName(), String.valueOf(port))
            .forks(1)
            .warmupIterations(WARM_UPS)
            .warmupTime(iteration)
            .measurementIterations(ITERATIONS)
            .measurementTime(iteration)
            .timeUnit(TimeUnit.MICROSECONDS)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    subject.params().forEach((name, value) -> options.param(name, value.toString()));
    if (kind == Kind.AUTO && subject.isUncontended()) {
      options.addProfiler(GCProfiler.class);
    }
    return options.build();
  }
}
