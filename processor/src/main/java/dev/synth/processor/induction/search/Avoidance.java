package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.ByCell;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds invariants, in words that a monitor can evaluate, that rule one round's traps out. */
final class Avoidance {
  private record Atom(Expr condition, Set<Expr> cells) {}

  private final Guards guards;
  private final Census census;
  private final ByCell<Atom> atoms = new ByCell<>();
  private final List<Theory.Fact> found = new ArrayList<>();
  private final ByCell<Theory.Fact> recent = new ByCell<>();
  private final Causes causes;
  private final int round;
  private boolean isExact;

  /**
   * @param isExact whether the guards so far are as weak as can be
   */
  Avoidance(Guards guards, Claims claims, Causes causes, int round, boolean isExact) {
    this.causes = causes;
    this.round = round;
    this.guards = guards;
    this.isExact = isExact;
    census = guards.theory.census;
    // Where all of a ring's threads are in the same stage, a count says so in a word.
    for (Routine routine : census.program().routines()) {
      List<Group> ring = census.groups(routine.key());
      for (Stage stage : ring.size() > 1 ? census.stages(ring.get(0)) : List.<Stage>of()) {
        add(Exprs.binary(Operator.LESS, new Expr.Count(stage.region), Exprs.integer(ring.size())));
      }
    }
    Wording.atoms(guards.all().values()).forEach(this::add);
    Wording.atoms(claims.conditions()).forEach(this::add);
    census.stages().stream()
        .filter(stage -> stage.counter != null && !stage.isFirst())
        .forEach(stage -> add(stage.isOccupied()));
    Wording.atoms(census.ways().stream().map(Transition::when).toList()).forEach(this::add);
    // For one thread, that it is nowhere else says the same.
    census.stages().stream()
        .filter(stage -> stage.counter != null && stage.isFirst() && stage.group.size() > 1)
        .forEach(stage -> add(stage.isOccupied()));
  }

  private void add(Expr atom) {
    Set<Expr> cells = Cells.of(List.of(census.ground(atom)));
    if (cells.stream().noneMatch(Cells::isPrivate)) {
      atoms.add(new Atom(atom, cells), cells);
    }
  }

  List<Theory.Fact> invariants() {
    return found;
  }

  /** Whether they rule out no state that the guarantees allow. */
  boolean isExact() {
    return isExact;
  }

  void ruleOut(Trap trap) {
    Theory theory = guards.theory;
    int states =
        recent.of(theory.solver.cells(trap.states())).stream()
            .map(Theory.Fact::states)
            .reduce(trap.states(), theory.logic::and);
    List<Expr> clauses = Fatalities.ruleOut(guards, states).orElseGet(() -> clauses(trap, states));
    for (Expr clause : clauses) {
      Theory.Fact fact = theory.fact(clause);
      found.add(fact);
      causes.add(clause, trap, round);
      recent.add(fact, fact.cells());
    }
  }

  /**
   * @param left the trap's states that this round's other invariants leave
   */
  private List<Expr> clauses(Trap trap, int left) {
    Theory theory = guards.theory;
    Set<Expr> cells = theory.solver.cells(trap.states());
    int context = theory.context(cells);
    Set<Expr> known = new HashSet<>(cells);
    known.addAll(theory.solver.cells(context));
    Wording wording =
        new Wording(
            theory,
            atoms.of(known).stream()
                .filter(atom -> known.containsAll(atom.cells))
                .map(Atom::condition)
                .toList());
    List<Expr> clauses =
        wording.separate(
            theory.logic.andNot(context, trap.states()), theory.logic.and(context, left));
    isExact &= trap.isExact() && wording.isExact();
    for (Expr clause : clauses) {
      int failing = theory.initiallyFalse(clause);
      if (failing != Diagrams.FALSE) {
        String remedy = isExact ? "no guard can prevent" : "no guards were found that prevent";
        String inputs = Failure.with(theory, failing);
        throw Failure.blaming(
            isExact,
            List.of(causes.root(trap, round), trap),
            what -> what + ", and " + remedy + " that from the start" + inputs,
            failing);
      }
    }
    return clauses;
  }
}
