package dev.synth.processor.induction.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.induction.audit.Audit;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.read.source.Sources;
import dev.synth.processor.tableau.synthesis.Controller;
import dev.synth.processor.tableau.synthesis.Synthesizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Compares induction with the tableau and with plain exploration, on random classes that are small
 * enough for those. {@code -Dsynth.seeds=N} tries more.
 */
class AgreementTest {
  private static final int SEEDS = Integer.getInteger("synth.seeds", 8);

  /** A few random classes make the diagrams explode. They are refused early, and prove nothing. */
  private static final int ALLOWANCE = 80_000;

  /** What induction made of a class. */
  private record Outcome(Optional<Induction.Solution> solution, boolean isUnrealizable) {
    static Outcome of(Solving subject, String source) {
      try {
        Induction.Solution solution = subject.solve(Solving.budget().withAtMost(ALLOWANCE));
        assertThat(
                Audit.check(
                    solution.regions(), solution.proof(), subject.specs(), Solving.budget()))
            .as(source)
            .isEmpty();
        return new Outcome(Optional.of(solution), false);
      } catch (LimitExceeded limit) {
        return new Outcome(Optional.empty(), false);
      } catch (Refusal refusal) {
        if (refusal.has(Tag.UNREALIZABLE)
            && !refusal.getMessage().contains("false from the start")) {
          assertThat(refusal.problems().get(0).evidence().schedule()).as(source).isPresent();
        }
        return new Outcome(Optional.empty(), refusal.has(Tag.UNREALIZABLE));
      }
    }
  }

  private static Map<String, Solving> read(int count, IntFunction<String> write) {
    List<String> sources = IntStream.range(0, count).mapToObj(write).distinct().toList();
    List<UserClass> owners =
        Sources.readAll(
            IntStream.range(0, sources.size())
                .mapToObj(index -> sources.get(index).replace("Subject", "Subject" + index))
                .toArray(String[]::new));
    Map<String, Solving> subjects = new LinkedHashMap<>();
    sources.forEach(source -> subjects.put(source, Solving.of(owners.get(subjects.size()))));
    return subjects;
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithTheTableau(RandomClasses.Shape shape) {
    int count = shape == RandomClasses.Shape.ALL_SHARE_DATA ? 5 * SEEDS : SEEDS;
    long exact =
        read(count, seed -> new RandomClasses(seed).threads(shape)).entrySet().stream()
            .filter(entry -> isExactAndAgrees(entry.getKey(), entry.getValue()))
            .count();

    assertThat(exact).isPositive();
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithTheTableauOnTemporalSpecs(TemporalClasses.Shape shape) {
    long exact =
        read(2 * SEEDS, seed -> new TemporalClasses(seed).of(shape)).entrySet().stream()
            .filter(entry -> isExactAndAgrees(entry.getKey(), entry.getValue()))
            .count();
    assertThat(exact).isPositive();
  }

  private static boolean isExactAndAgrees(String source, Solving subject) {
    Outcome outcome = Outcome.of(subject, source);
    if (outcome.solution.isEmpty() && !outcome.isUnrealizable) {
      return false;
    }
    StateSpace space = new StateSpace(subject.program(), Solving.budget());
    Optional<Controller> controller =
        new Synthesizer(space, Set.of(), Solving.budget()).synthesize(subject.specs());
    if (outcome.solution.isEmpty()) {
      assertThat(controller.isPresent()).as("wrongly unrealizable: %s", source).isFalse();
      return false;
    }
    assertThat(controller).as(source).isPresent();
    Induction.Solution solution = outcome.solution.get();
    assertThat(new Exploration(space, solution.regions(), true).failures(subject.specs()))
        .as(source)
        .isEmpty();
    assertThat(new Exploration(space, solution.regions(), false).failures(subject.specs()))
        .as(source)
        .isEmpty();
    Claims claims = Claims.of(subject.specs(), false);
    if (solution.isExact() && claims.promises().isEmpty() && claims.eventualities().isEmpty()) {
      assertAllowsTheSame(
          new Exploration(space, solution.regions(), false), controller.get(), source);
    }
    return solution.isExact();
  }

  /** Walks both side by side, since each has a memory of its own. */
  private static void assertAllowsTheSame(Exploration ours, Controller best, String source) {
    Set<Map.Entry<Exploration.Node, Integer>> seen = new HashSet<>();
    Deque<Map.Entry<Exploration.Node, Integer>> open =
        new ArrayDeque<>(List.of(Map.entry(ours.nodes.get(0), 0)));
    while (!open.isEmpty()) {
      Exploration.Node node = open.peek().getKey();
      Controller.State state = best.states().get(open.remove().getValue());
      assertThat(state.programState()).isEqualTo(node.state());
      assertThat(ours.waiting(node).allMatch(at -> ours.allows(node, at) == state.allows(at)))
          .as("the same steps are allowed in %s", source)
          .isTrue();
      List<Move> moves = ours.space.moves(node.state());
      IntStream.range(0, moves.size())
          .filter(move -> state.canHappen(move) && !moves.get(move).isFault())
          .mapToObj(move -> Map.entry(ours.after(node, moves.get(move)), state.successor(move)))
          .filter(seen::add)
          .forEach(open::add);
    }
  }

  @Test
  void operationsWithAFewCallersKeepTheGuarantees() {
    int solved = 0;
    for (Map.Entry<String, Solving> entry :
        read(4 * SEEDS, seed -> new RandomClasses(seed).operations()).entrySet()) {
      Solving subject = entry.getValue();
      for (Induction.Solution solution :
          Outcome.of(subject, entry.getKey()).solution.stream().toList()) {
        boolean withFaults = solved++ % 2 == 0;
        Program program =
            Exploration.withCallers(subject.program(), withFaults ? List.of(2, 1) : List.of(2, 2));
        Exploration states =
            new Exploration(
                new StateSpace(program, Solving.budget()), solution.regions(), withFaults);
        assertThat(states.failures(subject.specs())).as(entry.getKey()).isEmpty();
      }
    }
    assertThat(solved).isGreaterThan(SEEDS);
  }

  @Test
  void explorationNoticesWrongGuards() {
    Solving subject =
        Solving.of(
            """
            @Synthesize @Spec("AG count(p@a) <= 1") class Subject {
              @ThreadMethod(count = 2) void p() { a: {} }
            }
            """);
    GuardedRegions right = subject.solve().regions();
    Function<Expr, List<String>> failuresWith =
        condition -> {
          Map<Location, Guard> guards = new HashMap<>(right.guards());
          guards.replaceAll((step, guard) -> new Guard(condition, Exprs.FALSE));
          GuardedRegions wrong =
              new GuardedRegions(
                  right.program(), right.memory(), guards, right.reactions(), right.arbitration());
          return new Exploration(new StateSpace(right.program(), Solving.budget()), wrong, false)
              .failures(subject.specs());
        };

    assertThat(failuresWith.apply(Exprs.TRUE)).containsExactly("AG count(p@a) <= 1 fails");
    assertThat(failuresWith.apply(Exprs.FALSE)).singleElement().asString().contains("is stuck");
  }
}
