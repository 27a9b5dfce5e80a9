package dev.synth.processor.model.program;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Valuation;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/** The global states of a program with no guards, numbered and found on demand. */
public final class StateSpace {
  private final Program program;
  private final List<Actor> actors;
  private final Store sharedStore;
  private final List<ThreadSpace> threads = new ArrayList<>();
  private final Map<String, Integer> firstThreads = new HashMap<>();
  private final Budget budget;

  /** A column for each thread's own state, then one for the shared valuation. */
  private final Tuples states;

  public StateSpace(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    actors = program.actors();
    sharedStore = new Store(program.fields().stream().map(SharedField::variable).toList());
    for (Actor actor : actors) {
      firstThreads.putIfAbsent(actor.routine().key(), threads.size());
      threads.add(new ThreadSpace(actor, sharedStore, budget));
    }
    states = new Tuples(actors.size() + 1);
  }

  public Program program() {
    return program;
  }

  public List<Actor> actors() {
    return actors;
  }

  /** How many states have been found so far. */
  public int size() {
    return states.size();
  }

  /** One state for each valuation of the inputs. */
  public List<Integer> initialStates() {
    List<long[]> valuations = List.of(sharedStore.zeros());
    for (SharedField field : program.fields()) {
      for (int cell = 0; cell < field.initial().size(); cell++) {
        valuations = withEachValue(valuations, field, cell);
      }
    }
    int[] state = new int[threads.size() + 1];
    Arrays.setAll(state, thread -> thread < threads.size() ? threads.get(thread).initial() : 0);
    List<Integer> initial = new ArrayList<>();
    for (long[] valuation : valuations) {
      state[threads.size()] = sharedStore.intern(valuation);
      initial.add(states.intern(state));
    }
    return initial;
  }

  private List<long[]> withEachValue(List<long[]> valuations, SharedField field, int cell) {
    OptionalLong fixed = field.initial().get(cell);
    Domain domain =
        fixed.isPresent()
            ? new Domain(fixed.getAsLong(), fixed.getAsLong())
            : field.variable().domain();
    List<long[]> extended = new ArrayList<>();
    for (long[] valuation : valuations) {
      for (long step = 0; step < domain.size(); step++) {
        long[] copy = valuation.clone();
        copy[sharedStore.offset(field.variable()) + cell] = domain.min() + step;
        extended.add(copy);
        budget.states(extended.size());
      }
    }
    return extended;
  }

  /**
   * Every move from a state, by thread, in the same order each time. A step that would leave a
   * range has no move. Neither has a thread in an opaque loop that never ends.
   */
  public List<Move> moves(int state) {
    return moves(state, 0, threads.size());
  }

  /** Just one thread's. */
  public List<Move> moves(int state, int thread) {
    return moves(state, thread, thread + 1);
  }

  private List<Move> moves(int state, int firstThread, int endThread) {
    List<Move> moves = new ArrayList<>();
    int[] tuple = states.copy(state);
    int last = threads.size();
    int shared = tuple[last];
    for (int thread = firstThread; thread < endThread; thread++) {
      int own = tuple[thread];
      for (ThreadSpace.Transition move : threads.get(thread).transitions(own, shared)) {
        tuple[thread] = move.local();
        tuple[last] = move.shared() == ThreadSpace.UNCHANGED ? shared : move.shared();
        moves.add(new Move(thread, move.kind(), move.via(), move.isFault(), states.intern(tuple)));
      }
      tuple[thread] = own;
    }
    return moves;
  }

  public int position(int state, int thread) {
    return threads.get(thread).position(states.get(state, thread));
  }

  public Instruction.Stop stop(int state, int thread) {
    return actors.get(thread).routine().stop(position(state, thread));
  }

  /** Whether the thread stands before a step. */
  public boolean isWaiting(int state, int thread) {
    return stop(state, thread) instanceof Instruction.Step;
  }

  /** Equal for two states just if the thread finds the same position, locals and shared fields. */
  public long sight(int state, int thread) {
    return (long) states.get(state, thread) << Integer.SIZE | states.get(state, threads.size());
  }

  /** For each tracked variable, how many different values the states found so far give it. */
  public Map<Variable, Long> spread() {
    Map<Variable, Long> spread = sharedStore.spread();
    for (ThreadSpace thread : threads) {
      thread.spread().forEach((local, values) -> spread.merge(local, values, Math::max));
    }
    return spread;
  }

  /** A state as a thread sees it. For a spec, any thread will do. */
  public Valuation view(int state, int thread) {
    return new View(state, thread);
  }

  private final class View implements Valuation {
    private final int state;
    private final int thread;

    View(int state, int thread) {
      this.state = state;
      this.thread = thread;
    }

    @Override
    public long read(Variable variable, long index) {
      return variable.isShared()
          ? sharedStore.read(states.get(state, threads.size()), variable, index)
          : threads.get(thread).local(states.get(state, thread), variable);
    }

    @Override
    public long localOf(Variable local, long index) {
      int owner = number(Objects.requireNonNull(local.method()), index);
      return owner < 0 ? 0 : threads.get(owner).local(states.get(state, owner), local);
    }

    @Override
    public int self() {
      return actors.get(thread).index();
    }

    @Override
    public int count(Region region) {
      int first = number(region.method(), 0);
      Routine routine = actors.get(first).routine();
      int count = 0;
      for (int other = first; other < first + routine.threads(); other++) {
        count += routine.isIn(position(state, other), region) ? 1 : 0;
      }
      return count;
    }

    @Override
    public boolean isAt(Region region, long index) {
      int other = number(region.method(), index);
      return other >= 0 && actors.get(other).routine().isIn(position(state, other), region);
    }

    private int number(String method, long index) {
      int first = Objects.requireNonNull(firstThreads.get(method), method);
      return index < 0 || index >= actors.get(first).routine().threads() ? -1 : first + (int) index;
    }
  }
}
