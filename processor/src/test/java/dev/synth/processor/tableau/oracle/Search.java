package dev.synth.processor.tableau.oracle;

import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.program.Move;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Backtracks over all controllers of one kind, until it has seen them all or enough of them. */
final class Search implements Sketch.Decisions {
  /** What guards may depend on. */
  enum Kind {
    OWN_SIGHT,
    STATE,
    STATE_AND_ONE_BIT
  }

  enum Result {
    FOUND,
    NONE_EXISTS,
    GAVE_UP
  }

  /** A gate or an update. Both have the answers 1 and 2, and 3 stands for either. */
  private record Question(boolean isGate, long where, int memory, int index) {}

  private static final int EITHER = 3;

  private final Explicit model;
  private final List<Formula> formulas;
  private final Kind kind;
  private final Map<Question, Integer> answers = new HashMap<>();
  private int triesLeft;

  private Search(Explicit model, List<Formula> formulas, Kind kind, int tries) {
    this.model = model;
    this.formulas = formulas;
    this.kind = kind;
    triesLeft = tries;
  }

  static Result run(Explicit model, List<Formula> formulas, Kind kind, int tries) {
    Search search = new Search(model, formulas, kind, tries);
    return search.isHopeful() ? search.extend() : Result.NONE_EXISTS;
  }

  private boolean isHopeful() {
    triesLeft--;
    return new Sketch(model, this).isHopeful(formulas);
  }

  private Result extend() {
    Optional<Question> open = firstOpen();
    if (open.isEmpty()) {
      return Result.FOUND;
    }
    Question question = open.get();
    int first = question.isGate() ? Sketch.ALLOW : 1 << question.memory();
    for (int answer : List.of(first, EITHER - first)) {
      if (triesLeft <= 0) {
        return Result.GAVE_UP;
      }
      answers.put(question, answer);
      Result result = isHopeful() ? extend() : Result.NONE_EXISTS;
      if (result != Result.NONE_EXISTS) {
        return result;
      }
    }
    answers.remove(question);
    return Result.NONE_EXISTS;
  }

  /** The nearest question that the decisions so far are sure to lead to. */
  private Optional<Question> firstOpen() {
    List<Integer> nodes = new ArrayList<>(model.initial.stream().map(state -> 2 * state).toList());
    Set<Integer> seen = new LinkedHashSet<>(nodes);
    for (int next = 0; next < nodes.size(); next++) {
      int state = nodes.get(next) / 2;
      int memory = nodes.get(next) % 2;
      for (int index = 0; index < model.ordinary(state).size(); index++) {
        Move move = model.ordinary(state).get(index);
        int gate = move.isStep() ? gate(state, memory, move.thread()) : Sketch.ALLOW;
        int update = update(state, memory, index);
        if (gate == EITHER) {
          return Optional.of(gateOf(state, memory, move.thread()));
        } else if (gate == Sketch.ALLOW && update == EITHER) {
          return Optional.of(new Question(false, state, memory, index));
        } else if (gate == Sketch.ALLOW && seen.add(2 * move.target() + update - 1)) {
          nodes.add(2 * move.target() + update - 1);
        }
      }
    }
    return Optional.empty();
  }

  private Question gateOf(int state, int memory, int thread) {
    long where = kind == Kind.OWN_SIGHT ? model.space.sight(state, thread) : state;
    return new Question(true, where, memory, thread);
  }

  @Override
  public int gate(int state, int memory, int thread) {
    return answers.getOrDefault(gateOf(state, memory, thread), EITHER);
  }

  @Override
  public int update(int state, int memory, int move) {
    return kind == Kind.STATE_AND_ONE_BIT
        ? answers.getOrDefault(new Question(false, state, memory, move), EITHER)
        : 1;
  }
}
