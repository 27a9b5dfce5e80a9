package dev.synth.stress.jcstress;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;

/** The samples that some forks of one test took. */
record Tally(long samples, long forbidden) {
  static final Tally NONE = new Tally(0, 0);

  /** Fails if the fork crashed, timed out or threw, which no outcome can excuse. */
  static Tally of(TestResult fork, Path directory) {
    assertThat(fork.status())
        .as("%s in %s: %s %s", fork.getName(), directory, fork.getMessages(), fork.getVmErr())
        .isEqualTo(Status.NORMAL);
    long forbidden =
        fork.grading().gradingResults.values().stream()
            .filter(outcome -> outcome.expect != Expect.ACCEPTABLE)
            .mapToLong(outcome -> outcome.count)
            .sum();
    return new Tally(fork.getTotalCount(), forbidden);
  }

  Tally plus(Tally other) {
    return new Tally(samples + other.samples, forbidden + other.forbidden);
  }

  void assertClean(String test, Path directory) {
    System.out.println(directory.getFileName() + " " + test + " " + this);
    assertThat(samples).as("samples of %s in %s", test, directory).isPositive();
    assertThat(forbidden).as("forbidden outcomes of %s in %s", test, directory).isZero();
  }
}
