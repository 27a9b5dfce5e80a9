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
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;

/** One run of jcstress, and what each test showed in it. */
record Campaign(Path directory, int status, Map<String, Tally> tallies) {
  private static final Duration LIMIT = Duration.ofMinutes(Long.getLong("jcstress.minutes"));

  /** The samples of one test, over all its forks. */
  record Tally(long samples, long forbidden) {
    Tally plus(Tally other) {
      return new Tally(samples + other.samples, forbidden + other.forbidden);
    }
  }

  /** Fails if a fork crashed, timed out or threw, which no outcome can excuse. */
  static Campaign run(Path directory, Collection<String> tests, List<String> options)
      throws IOException, InterruptedException, ClassNotFoundException {
    // No flags for the launcher: jcstress would hand them to every fork in place of its matrix.
    List<String> arguments = new ArrayList<>(List.of("org.openjdk.jcstress.Main", "-c", "2"));
    arguments.addAll(List.of("-t", "^(" + String.join("|", tests) + ")$"));
    arguments.addAll(options);
    int status = Jvm.run(directory, LIMIT, arguments).status();

    Map<String, Tally> tallies = new TreeMap<>();
    for (TestResult fork : forks(directory)) {
      assertThat(fork.status())
          .as("%s in %s: %s %s", fork.getName(), directory, fork.getMessages(), fork.getVmErr())
          .isEqualTo(Status.NORMAL);
      long forbidden =
          fork.grading().gradingResults.values().stream()
              .filter(outcome -> outcome.expect != Expect.ACCEPTABLE)
              .mapToLong(outcome -> outcome.count)
              .sum();
      tallies.merge(fork.getName(), new Tally(fork.getTotalCount(), forbidden), Tally::plus);
    }
    tallies.forEach(
        (test, tally) -> System.out.println(directory.getFileName() + " " + test + " " + tally));
    assertThat(tallies.keySet())
        .as("the tests that ran in %s", directory)
        .containsExactlyInAnyOrderElementsOf(tests);
    return new Campaign(directory, status, tallies);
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
