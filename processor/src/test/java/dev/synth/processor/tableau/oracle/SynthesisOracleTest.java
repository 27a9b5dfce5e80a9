package dev.synth.processor.tableau.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.tableau.Subject;
import dev.synth.processor.tableau.oracle.Trial.Trait;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Compares synthesis with brute force on random classes. */
class SynthesisOracleTest {
  private final Map<Trait, Integer> counts = new EnumMap<>(Trait.class);
  private final List<String> disagreements = new ArrayList<>();

  @Test
  void synthesisAgreesWithTheOracles() {
    RandomClass.forEach(RandomClass.CASES, RandomSpecs::specs, this::tryClass);
    System.out.println(RandomClass.CASES + " cases: " + counts);
    assertThat(disagreements).isEmpty();
    assertPercent(Trait.REALIZABLE, 25);
    assertPercent(Trait.UNREALIZABLE, 25);
    assertPercent(Trait.NEEDS_HOLDS, 15);
    assertPercent(Trait.NEEDS_MEMORY, 3);
    assertPercent(Trait.MAY_BREAK, 5);
    assertPercent(Trait.EXACT_INVARIANTS, 10);
    assertPercent(Trait.EXACT_RESPONSES, 15);
    assertPercent(Trait.LIMITED_REALIZABLE, 3);
    assertPercent(Trait.SEARCH_FOUND, 8);
    assertPercent(Trait.SEARCH_RULED_OUT, 3);
    assertPercent(Trait.SEARCH_RULED_OUT_ONE_BIT, 2);
  }

  private void tryClass(String source, UserClass owner) {
    try {
      Trial.run(Subject.of(owner)).forEach(trait -> counts.merge(trait, 1, Integer::sum));
    } catch (AssertionError | RuntimeException failure) {
      disagreements.add("\n" + source + failure + "\n  at " + failure.getStackTrace()[0]);
    }
  }

  private void assertPercent(Trait trait, int least) {
    assertThat(counts.getOrDefault(trait, 0))
        .as("%s", trait)
        .isGreaterThanOrEqualTo(RandomClass.CASES * least / 100);
  }
}
