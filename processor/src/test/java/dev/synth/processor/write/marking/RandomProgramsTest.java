package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.diagnostic.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random methods, once woven, pass the verifier, do what they did unwoven, and call the hooks that
 * their traced twins predict. {@code -Dsynth.seeds=N} runs more of them.
 */
class RandomProgramsTest {
  private static final int BATCH = 20;
  private static final int RUNS = 12;
  private static final List<String> DEBUG = List.of("-g:none", "-g", "-g:source,lines");

  @TempDir Path folder;
  private final List<String> failures = new ArrayList<>();
  private final List<String> ambiguous = new ArrayList<>();

  @Test
  void wovenMethodsBehaveAsPredicted() throws IOException {
    int first = Integer.getInteger("synth.firstSeed", 0);
    int count = Integer.getInteger("synth.seeds", 3 * BATCH);
    for (int seed = first; seed < first + count; seed += BATCH) {
      checkBatch(seed);
    }
    assertThat(failures).isEmpty();
    assertThat(ambiguous).as("refused as ambiguous").hasSizeLessThanOrEqualTo(count / 200);
    System.out.printf("%d programs, %d refused as ambiguous%n", count, ambiguous.size());
  }

  private void checkBatch(int first) throws IOException {
    StringBuilder source = new StringBuilder();
    List<String> texts = new ArrayList<>();
    for (int seed = first; seed < first + BATCH; seed++) {
      RandomPrograms programs = new RandomPrograms(seed);
      Snippet members = programs.members();
      texts.add(programs.layOut(members.plain()));
      source.append("@Synthesize class Woven%d { %s }\n".formatted(seed, texts.get(seed - first)));
      source.append(
          "class Plain%d { %s }\n".formatted(seed, members.plain().replaceAll("@\\w+", "")));
      source.append("class Traced%d { %s }\n".formatted(seed, members.traced()));
    }
    String debug = DEBUG.get(first / BATCH % DEBUG.size());
    TracedFile compiled =
        new TracedFile(
            Files.createDirectory(folder.resolve("from" + first)), source.toString(), debug);
    ClassLoader loader = compiled.woven();
    for (int seed = first; seed < first + BATCH; seed++) {
      List<Problem> problems = compiled.problems("Woven" + seed);
      try {
        if (problems.size() == 1 && problems.get(0).message().startsWith("cannot tell")) {
          ambiguous.add("program " + seed + ": " + problems);
        } else {
          assertThat(problems).isEmpty();
          compare(loader, seed);
        }
      } catch (AssertionError | LinkageError e) {
        failures.add("program %d, %s: %s%n%s%n".formatted(seed, debug, e, texts.get(seed - first)));
      }
      // After a refusal, the rest of a compilation is not marked.
      if (!problems.isEmpty()) {
        return;
      }
    }
  }

  private static void compare(ClassLoader loader, int seed) {
    for (int run = 0; run < RUNS; run++) {
      int faults = run % 2 * 10;
      int hookFaults = run % 3 == 2 ? 8 : 0;
      List<String> woven = observe(loader, "Woven" + seed, run, faults, hookFaults);
      assertThat(woven).isEqualTo(observe(loader, "Traced" + seed, run, faults, hookFaults));
      if (hookFaults == 0) {
        assertThat(woven.stream().filter(event -> !event.startsWith("#")).toList())
            .isEqualTo(observe(loader, "Plain" + seed, run, faults, 0));
      }
    }
  }

  private static List<String> observe(
      ClassLoader loader, String name, int run, int faults, int hookFaults) {
    Probe.reset(run, faults, hookFaults);
    Object outcome = TracedFile.run(loader, name);
    List<String> events = new ArrayList<>(Probe.trace());
    events.add("gives " + outcome);
    return events;
  }
}
