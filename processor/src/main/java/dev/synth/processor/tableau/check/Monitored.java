package dev.synth.processor.tableau.check;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Evaluator;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Actor;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.StateSpace;
import dev.synth.processor.model.program.Tuples;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.Observation;
import java.util.List;
import java.util.StringJoiner;

/**
 * Numbers the states of a program with its monitor: a state of the program and a value of the
 * auxiliary variable. The initial states come first.
 */
final class Monitored {
  private final StateSpace space;
  private final Variable memory;
  private final Budget budget;
  private final Tuples pairs = new Tuples(2);
  private final int initialCount;

  Monitored(GuardedRegions regions, Budget budget) {
    this.space = new StateSpace(regions.program(), budget);
    this.memory = regions.memory();
    this.budget = budget;
    space.initialStates().forEach(state -> pairs.intern(state, 0));
    initialCount = pairs.size();
  }

  int size() {
    return pairs.size();
  }

  int initialCount() {
    return initialCount;
  }

  int threads() {
    return space.actors().size();
  }

  Actor actor(int thread) {
    return space.actors().get(thread);
  }

  int memory(int state) {
    return pairs.get(state, 1);
  }

  int position(int state, int thread) {
    return space.position(pairs.get(state, 0), thread);
  }

  boolean isWaiting(int state, int thread) {
    return space.isWaiting(pairs.get(state, 0), thread);
  }

  /** The moves of the program with no guards. Their targets are states of the program alone. */
  List<Move> moves(int state) {
    return space.moves(pairs.get(state, 0));
  }

  /** The state after a move that leaves this value in the auxiliary variable. */
  int target(Move move, int newMemory) {
    int state = pairs.intern(move.target(), newMemory);
    budget.states(pairs.size());
    return state;
  }

  Valuation view(int state, int thread) {
    return new Observation(space.view(pairs.get(state, 0), thread), memory, memory(state), null);
  }

  /** What a reaction to a move sees. */
  Valuation viewAfter(int state, Move move) {
    Valuation after = space.view(move.target(), move.thread());
    return new Observation(after, memory, memory(state), view(state, move.thread()));
  }

  String where(int state, int thread) {
    return actor(thread).name() + " at " + space.stop(pairs.get(state, 0), thread).name();
  }

  String describe(int state) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int thread = 0; thread < threads(); thread++) {
      text.add(where(state, thread));
    }
    for (SharedField field : space.program().fields()) {
      for (Expr cell : Exprs.cells(field.variable())) {
        Expr value = Exprs.constant(cell.type(), Evaluator.value(cell, view(state, 0)));
        text.add(Notation.show(cell) + " = " + Notation.show(value));
      }
    }
    return text.add(memory.name() + " = " + memory(state)).toString();
  }
}
