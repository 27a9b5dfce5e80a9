package dev.synth.stress.jcstress;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.synth.stress.support.Jvm;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.ReportUtils;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * Runs jcstress's forks one by one, with the default compilers. Its own launcher would start some
 * 25 JVMs to probe their flags before each run, and would go on after a twin has been caught.
 */
final class ShortRun {
  /** The length of a fork's one iteration. */
  static final int MILLIS = 300;

  private static final Duration LIMIT = Duration.ofMinutes(Long.getLong("jcstress.minutes"));
  private static final int CORES = 2;

  private final Path directory;
  private final List<String> flags;
  private final List<String> options;

  /**
   * @param flags for each fork's JVM
   * @param options for jcstress
   */
  ShortRun(Path directory, List<String> flags, List<String> options) throws IOException {
    this.directory = directory;
    this.flags = flags;
    this.options = options;
    if (VMSupport.getAvailableVMConfigs().isEmpty()) {
      VMSupport.initFlags(parsed(MILLIS));
      VMSupport.detectAvailableVMConfigs(false, List.of("-XX:+UseSerialGC"), List.of());
    }
  }

  void assertClean(String test) throws IOException {
    Tally tally = Tally.NONE;
    for (VMSupport.Config jvm : VMSupport.getAvailableVMConfigs()) {
      tally = tally.plus(fork(test, jvm, MILLIS));
    }
    tally.assertClean(test, directory);
  }

  /** Tries iterations of each length in turn, until one shows a forbidden outcome. */
  void assertForbidden(String test, int... lengths) throws IOException {
    for (int millis : lengths) {
      for (VMSupport.Config jvm : VMSupport.getAvailableVMConfigs()) {
        if (fork(test, jvm, millis).forbidden() > 0) {
          return;
        }
      }
    }
    throw new AssertionError(test + " never showed a forbidden outcome in " + directory);
  }

  private Tally fork(String test, VMSupport.Config jvm, int millis) throws IOException {
    List<String> arguments = new ArrayList<>(flags);
    arguments.addAll(jvm.args());
    // This comes after the class path that jcstress gives, and so replaces it.
    arguments.addAll(Jvm.classPath(directory));
    Options parsed = parsed(millis);
    TestInfo info = TestList.getInfo(test);
    Scheduler scheduler = new Scheduler(Topology.get(), CORES);
    SchedulingClass anywhere =
        scheduler.scheduleClasses(info.threads(), CORES, AffinityMode.NONE).get(0);
    TestConfig config = new TestConfig(parsed, info, 0, arguments, CompileMode.UNIFIED, anywhere);

    InProcessCollector results = new InProcessCollector();
    TestExecutor executor = new TestExecutor(parsed.verbosity(), results, scheduler);
    try {
      assertTimeoutPreemptively(LIMIT, () -> executor.runAll(List.of(config)), test + " is stuck");
    } finally {
      ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
    }
    TestResult result = results.getTestResults().iterator().next();
    try (PrintWriter log =
        new PrintWriter(Files.newBufferedWriter(directory.resolve(Jvm.LOG), CREATE, APPEND))) {
      ReportUtils.printResult(log, result, false);
    }
    return Tally.of(result, directory);
  }

  private Options parsed(int millis) throws IOException {
    String line = "-c " + CORES + " -pth false -hs 128 -iters 1 -time " + millis;
    List<String> arguments = new ArrayList<>(List.of(line.split(" ")));
    arguments.addAll(options);
    Options parsed = new Options(arguments.toArray(String[]::new));
    assertThat(parsed.parse()).as("jcstress accepts %s", arguments).isTrue();
    return parsed;
  }
}
