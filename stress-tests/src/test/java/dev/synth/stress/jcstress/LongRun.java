package dev.synth.stress.jcstress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.stress.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jcstress.Main;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;

/** Runs woven tests through jcstress's own launcher, over its matrix of compilers and flags. */
final class LongRun {
  private static final Duration LIMIT = Duration.ofMinutes(Long.getLong("jcstress.minutes"));

  private LongRun() {}

  static void assertClean(Path directory, List<String> tests, String agent, List<String> options)
      throws IOException, InterruptedException, ClassNotFoundException {
    // No flags for the launcher: jcstress would hand them to every fork.
    List<String> arguments = new ArrayList<>(List.of(Main.class.getName(), "-c", "2"));
    arguments.addAll(List.of("-m", "quick", "-t", "^(" + String.join("|", tests) + ")$"));
    // jcstress splits this value at spaces outside quotes.
    arguments.addAll(List.of("-jvmArgsPrepend", '"' + agent + '"'));
    arguments.addAll(options);
    int status = Jvm.run(directory, LIMIT, arguments).status();

    Collection<TestResult> forks = forks(directory);
    for (String test : tests) {
      forks.stream()
          .filter(fork -> fork.getName().equals(test))
          .map(fork -> Tally.of(fork, directory))
          .reduce(Tally.NONE, Tally::plus)
          .assertClean(test, directory);
    }
    assertThat(status).as("jcstress's status in %s", directory).isZero();
  }

  private static Collection<TestResult> forks(Path directory)
      throws IOException, ClassNotFoundException {
    InProcessCollector results = new InProcessCollector();
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".bin.gz")).toList()) {
        DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
        try {
          reader.dump();
        } finally {
          reader.close();
        }
      }
    }
    return results.getTestResults();
  }
}
