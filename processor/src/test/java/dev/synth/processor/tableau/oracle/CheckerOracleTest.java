package dev.synth.processor.tableau.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.tableau.Subject;
import dev.synth.processor.tableau.check.HandMade;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Compares the checker with CTL by its definitions, on random classes under random guards. */
class CheckerOracleTest {
  private static final int CASES = RandomClass.CASES / 2;
  private static final int MOST_STATES = 400;
  private static final int GUARDS_PER_CLASS = 3;

  private final Random random = new Random(0);
  private final List<Boolean> verdicts = new ArrayList<>();

  @Test
  void theCheckerAgreesWithTheDefinitions() {
    RandomClass.forEach(
        CASES,
        RandomSpecs::specs,
        (source, owner) -> {
          Subject subject = Subject.of(owner);
          Explicit model = new Explicit(subject.space());
          HandMade made = new HandMade(subject);
          if (model.size() <= MOST_STATES && breakAtFaults(model, made)) {
            for (int round = 0; round < GUARDS_PER_CLASS; round++) {
              compare(source, subject, model, made);
              List<Expr> atoms = Subterms.atoms(subject.formulas());
              made.guards.replaceAll((step, old) -> new Guard(condition(atoms), Exprs.FALSE));
            }
          }
        });
    assertThat(Collections.frequency(verdicts, true)).isGreaterThan(CASES / 5);
    assertThat(Collections.frequency(verdicts, false)).isGreaterThan(CASES / 5);
  }

  /** The definitions know no faults or ranges; false if those cannot be kept out this way. */
  private static boolean breakAtFaults(Explicit model, HandMade made) {
    Set<Event> faults = new LinkedHashSet<>();
    Set<Event> ordinary = new LinkedHashSet<>();
    for (int state = 0; state < model.size(); state++) {
      if ((model.waiting(state) & ~model.able(state)) != 0) {
        return false;
      }
      for (Move move : model.moves(state)) {
        Event event = new Event(model.location(move.thread(), move.via()), move.kind());
        (move.isFault() ? faults : ordinary).add(event);
      }
    }
    faults.forEach(event -> made.breaks(event, Exprs.TRUE));
    return Collections.disjoint(faults, ordinary);
  }

  private Expr condition(List<Expr> atoms) {
    Expr atom = atoms.get(random.nextInt(atoms.size()));
    return switch (random.nextInt(6)) {
      case 0 -> atom;
      case 1 -> Exprs.not(atom);
      default -> Exprs.TRUE;
    };
  }

  private void compare(String source, Subject subject, Explicit model, HandMade made) {
    Sketch.Decisions decisions =
        new Sketch.Decisions() {
          @Override
          public int gate(int state, int memory, int thread) {
            Location step = model.location(thread, model.space.position(state, thread));
            Expr condition = Objects.requireNonNull(made.guards.get(step)).condition();
            boolean holds = Evaluator.holds(condition, model.space.view(state, thread));
            return holds ? Sketch.ALLOW : Sketch.HOLD;
          }

          @Override
          public int update(int state, int memory, int move) {
            return 1;
          }
        };
    boolean holds = new Sketch(model, decisions).isHopeful(subject.formulas());
    String failures = made.failures();
    assertThat(failures.isEmpty()).as("%s%s", source, failures).isEqualTo(holds);
    verdicts.add(holds);
  }
}
