package dev.synth.processor.tableau.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Observe;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.tableau.Subject;
import dev.synth.processor.tableau.check.Checker;
import dev.synth.processor.tableau.guards.Decomposition;
import dev.synth.processor.tableau.synthesis.Controller;
import dev.synth.processor.tableau.synthesis.Synthesizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Tests completeness where searching is hopeless. It draws a controller with one bit of memory,
 * takes formulas that hold under it as the specs, and demands that synthesis meets them.
 */
class PlantedControllerTest {
  private static final int CASES = RandomClass.CASES / 3;
  private static final int MOST_STATES = 200;
  private static final int MOST_NODES = 800;
  private static final int DRAWS = 10;
  private static final int SPECS = 3;

  private final List<String> failures = new ArrayList<>();
  private int planted;
  private int demanding;
  private int withMemory;
  private int tooLarge;

  @Test
  void whatSomeControllerMeetsIsRealizable() {
    RandomClass.forEach(CASES, RandomSpecs::dilemmas, this::plant);
    System.out.printf(
        "%d planted: %d need holds, %d get memory, %d are too large%n",
        planted, demanding, withMemory, tooLarge);
    assertThat(failures).isEmpty();
    assertThat(tooLarge).isLessThan(planted / 4);
    assertThat(demanding).isGreaterThan(CASES / 10);
    assertThat(withMemory).isGreaterThan(CASES / 20);
  }

  private void plant(String source, UserClass owner) {
    Subject all = Subject.of(owner);
    Explicit model = new Explicit(all.space());
    Random random = new Random(source.hashCode());
    Optional<Sketch> drawn =
        Stream.generate(() -> new Sketch(model, new Drawn(model, random, random.nextInt(80))))
            .limit(model.size() > MOST_STATES ? 0 : DRAWS)
            .filter(sketch -> sketch.isHopeful(List.of()))
            .findFirst();
    if (drawn.isEmpty()) {
      return;
    }
    Sketch unguarded = new Sketch(model, new Drawn(model, random, 0));
    List<Requirement> met =
        all.specs().stream().filter(spec -> drawn.get().meets(spec.formula())).toList();
    List<Requirement> hard = met.stream().filter(spec -> !unguarded.meets(spec.formula())).toList();
    List<Requirement> specs =
        Stream.concat(hard.stream(), met.stream().filter(spec -> !hard.contains(spec)))
            .limit(SPECS)
            .toList();
    planted++;
    demanding += hard.isEmpty() ? 0 : 1;
    try {
      demand(new Subject(owner, specs, all.program()));
    } catch (LimitExceeded limit) {
      tooLarge++;
    } catch (AssertionError | RuntimeException failure) {
      List<String> texts = specs.stream().map(Requirement::text).toList();
      failures.add("\n" + texts + "\n" + source.replaceAll("@Spec.*\n", "") + failure);
    }
  }

  private void demand(Subject subject) {
    Budget budget = Subject.budget().withAtMost(MOST_NODES);
    Optional<Controller> controller =
        new Synthesizer(subject.space(), Set.of(), budget).synthesize(subject.specs());
    assertThat(controller).isPresent();
    withMemory += controller.get().memorySize() > 1 ? 1 : 0;
    GuardedRegions regions =
        Decomposition.decompose(controller.get(), subject.specs(), Observe.ALL, budget);
    assertThat(Checker.check(regions, subject.specs(), budget).failures()).isEmpty();
  }

  /** Decides at random when first asked, and leaves somebody able to move. */
  private static final class Drawn implements Sketch.Decisions {
    private final Explicit model;
    private final Random random;
    private final int percentHeld;
    private final Map<Integer, Integer> held = new HashMap<>();

    Drawn(Explicit model, Random random, int percentHeld) {
      this.model = model;
      this.random = random;
      this.percentHeld = percentHeld;
    }

    @Override
    public int gate(int state, int memory, int thread) {
      int mask = held.computeIfAbsent(2 * state + memory, key -> draw(state));
      return Explicit.has(mask, thread) ? Sketch.HOLD : Sketch.ALLOW;
    }

    private int draw(int state) {
      int mask = 0;
      for (int thread = 0; thread < model.threads; thread++) {
        mask |= random.nextInt(100) < percentHeld ? 1 << thread : 0;
      }
      return (model.able(state) & ~(mask & model.waiting(state))) == 0 ? draw(state) : mask;
    }

    @Override
    public int update(int state, int memory, int move) {
      return 1 << (random.nextInt(200) < percentHeld ? 1 - memory : memory);
    }
  }
}
