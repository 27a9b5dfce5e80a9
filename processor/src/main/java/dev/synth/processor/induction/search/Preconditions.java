package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.ByCell;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Theory.Fact;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.regions.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The weakest guards that keep some invariants. */
final class Preconditions {

  private final Theory theory;
  private final ByCell<Expr> readers = new ByCell<>();
  private final Map<Gateway, Integer> weakest = new HashMap<>();
  private boolean isExact = true;

  /**
   * @param theory assumes the invariants
   */
  Preconditions(Theory theory, List<Fact> invariants) {
    this.theory = theory;
    invariants.forEach(fact -> readers.add(fact.condition(), fact.cells()));
  }

  /** The invariants that read what a transition writes. */
  List<Expr> touched(Transition way) {
    return readers.of(way.written());
  }

  /** The states, with the thread's locals, in which a step is safe whatever opaque code does. */
  int weakest(Gateway gateway) {
    return weakest.computeIfAbsent(gateway, this::compute);
  }

  private int compute(Gateway gateway) {
    Diagrams logic = theory.logic;
    List<Integer> kept = new ArrayList<>(List.of(logic.not(theory.where(gateway.blocked()))));
    for (Transition way : gateway.ordinaryWays()) {
      int elsewhere = logic.not(theory.where(way.when()));
      touched(way).forEach(fact -> kept.add(logic.or(elsewhere, theory.after(way, fact))));
    }
    int harmful = logic.not(theory.solver.all(kept));
    return logic.not(theory.solver.forSome(harmful, Expr.Guess.class::isInstance));
  }

  /** A short condition that agrees with the weakest wherever the facts allow. */
  Expr guard(Gateway gateway, Theory facts) {
    Diagrams logic = theory.logic;
    if (isPlainlySafe(gateway, facts)) {
      return Exprs.TRUE;
    }
    int safe = weakest(gateway);
    int present = theory.where(theory.census.presence(gateway.stage()));
    int unsafe = logic.andNot(present, safe);
    Set<Expr> cells = theory.solver.cells(safe);
    cells.addAll(theory.solver.cells(present));
    int context = safe == Diagrams.TRUE ? Diagrams.FALSE : facts.context(cells);
    if (!logic.meet(context, unsafe)) {
      return Exprs.TRUE;
    }
    int allowed = logic.and(context, logic.and(present, safe));
    if (allowed == Diagrams.FALSE) {
      return Exprs.FALSE;
    }
    Wording wording = new Wording(theory, atoms(gateway));
    List<Expr> clauses = wording.separate(allowed, logic.and(context, unsafe));
    isExact &= wording.isExact();
    return Exprs.all(clauses);
  }

  /** A step that touches every thread's invariant is cheaper to clear one invariant at a time. */
  private boolean isPlainlySafe(Gateway gateway, Theory facts) {
    List<Transition> ways = gateway.ordinaryWays();
    return Exprs.isFalse(gateway.blocked())
        && ways.stream().anyMatch(way -> touched(way).size() > Cells.MANY)
        && ways.stream()
            .allMatch(
                way -> {
                  int going = theory.canGo(way);
                  return touched(way).stream()
                      .map(invariant -> theory.logic.andNot(going, theory.after(way, invariant)))
                      .noneMatch(facts::isPossible);
                });
  }

  private List<Expr> atoms(Gateway gateway) {
    List<Expr> terms = new ArrayList<>(List.of(gateway.blocked()));
    List<Expr> atoms = new ArrayList<>();
    for (Transition way : gateway.ordinaryWays()) {
      List<Expr> touched = touched(way);
      atoms.addAll(Phrases.before(new Effect(List.copyOf(way.writes())), touched));
      touched.forEach(invariant -> terms.add(way.after(invariant)));
      terms.add(way.when());
    }
    atoms.addAll(Wording.atoms(terms));
    return atoms;
  }

  /** Whether every guard so far is as weak as it could be. */
  boolean isExact() {
    return isExact;
  }
}
