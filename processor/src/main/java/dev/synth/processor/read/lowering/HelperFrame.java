package dev.synth.processor.read.lowering;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Inlines one call. Nodes run in the order of their code, so branches meet again, and are merged,
 * before anything after them runs.
 */
final class HelperFrame extends Frame {
  private static final int MOST_DEPTH = 64;

  /** What a call counts for if it makes several more, so that all of them get equally far. */
  private static final int BRANCHING_DEPTH = 6;

  private static final int MOST_COUNTED_ROUNDS = 4096;
  private static final int MOST_DATA_ROUNDS = 128;

  private final Frame caller;
  private final Method method;
  private final Interpreter interpreter = new Interpreter(this);
  private final NavigableMap<Integer, Branch> pending = new TreeMap<>();
  private final Map<Integer, Branch> repeating = new HashMap<>();
  private final @Nullable Variable result;
  private final int depth;
  private Branch returned = Branch.DEAD;

  /** The node that is running, or -1 before the first. */
  private int node = -1;

  /** The furthest node that a test, decided by constants, did not go to in this round. */
  private int furthestAvoided;

  private boolean isScrambled;

  private HelperFrame(Frame caller, Method method) {
    super(caller.tracking, caller.journal, new Branch(caller.branch.path(), Map.of()));
    this.caller = caller;
    this.method = method;
    boolean branches =
        tracking.isHopeful() && caller.branch.path() != Path.ALWAYS && selfCalls(method) > 1;
    depth = caller.depth() + (branches ? BRANCHING_DEPTH : 1);
    Type type = method.result();
    result = type == null ? null : tracking.newLocal("result", type, type.domain(), method);
  }

  static @Nullable Expr inline(Frame caller, Method method, List<@Nullable Expr> arguments) {
    if (caller.depth() >= MOST_DEPTH || caller.isSpent()) {
      if (caller.tracking.isHopeful()) {
        caller.journal.event(caller.branch.path(), Effect.Kind.OVERRUN);
        caller.branch = caller.branch.on(Path.NEVER);
        return unusedResult(method);
      }
      caller.scramble(Footprint.ofNodes(caller.tracking.owner(), method.nodes()).written());
      return null;
    }
    return new HelperFrame(caller, method).run(arguments);
  }

  private static long selfCalls(Method method) {
    return Terms.within(method.nodes())
        .filter(term -> term instanceof Term.Call call && call.method().equals(method.key()))
        .count();
  }

  /** For a call that never returns. An unknown value would spread to the paths beside it. */
  private static @Nullable Expr unusedResult(Method method) {
    return method.result() == null ? null : Exprs.constant(method.result(), 0);
  }

  private @Nullable Expr run(List<@Nullable Expr> arguments) {
    for (int i = 0; i < method.parameters().size(); i++) {
      Variable parameter = method.parameters().get(i).variable();
      if (parameter != null) {
        setLocal(parameter, caller.fit(parameter, arguments.get(i)));
      }
    }
    branch = branch.on(caller.branch.path());
    await(method);
    node = 0;
    send(0, branch);
    runThrough(method.nodes().size());
    // An exception that nothing catches ends the effect, so what follows need not rule it out.
    if (caller.catches() || returned.path().isDead()) {
      caller.branch = caller.branch.on(returned.path());
    }
    return result == null || returned.path().isDead()
        ? unusedResult(method)
        : returned.locals().get(result);
  }

  private void runThrough(int last) {
    while (!pending.isEmpty() && pending.firstKey() <= last) {
      Map.Entry<Integer, Branch> next = pending.pollFirstEntry();
      node = next.getKey();
      branch = next.getValue();
      execute(method.nodes().get(node).action());
    }
  }

  private void execute(Action action) {
    Expr value = Terms.of(action).map(interpreter::evaluate).orElse(null);
    if (action instanceof Action.Loop loop) {
      loop(node, loop);
    } else if (action instanceof Action.Straight straight) {
      if (action instanceof Action.Result && result != null) {
        branch = branch.with(result, value == null ? null : Exprs.cast(result.type(), value));
      }
      send(straight.next(), branch);
    } else if (action instanceof Action.Test test) {
      Expr condition = truth(value);
      if (condition instanceof Expr.Constant) {
        int avoided = Exprs.isTrue(condition) ? test.whenFalse() : test.whenTrue();
        furthestAvoided = Math.max(furthestAvoided, avoided);
      }
      divert(condition, test.whenTrue());
      send(test.whenFalse(), branch);
    } else if (action instanceof Action.Switch choice && value != null) {
      for (Action.Switch.Case arm : choice.cases()) {
        divert(truth(Interpreter.matches(value, arm.values())), arm.target());
      }
      send(choice.otherwise(), branch);
    } else if (action instanceof Action.Throw thrown) {
      unwind(branch.path(), thrown.catchers(), thrown.mayEscape());
    } else if (action instanceof Action.Return) {
      returned = returned.merge(branch);
    } else {
      List<Integer> targets = action.successors();
      for (int i = 0; i < targets.size(); i++) {
        divert(i == targets.size() - 1 ? Exprs.TRUE : journal.coin(), targets.get(i));
      }
    }
  }

  private void divert(Expr condition, int target) {
    send(target, branch.where(condition, true));
    branch = branch.where(condition, false);
  }

  private void send(int target, Branch arriving) {
    if (!arriving.path().isDead()) {
      boolean isBack =
          method.nodes().get(target).action() instanceof Action.Loop loop && loop.latch() == node;
      (isBack ? repeating : pending).merge(target, arriving, Branch::merge);
    }
  }

  /** Unrolls a loop for as long as that promises to end, and then sums up the rest of it. */
  private void loop(int head, Action.Loop loop) {
    int outerAvoided = furthestAvoided;
    Branch round = branch;
    for (int rounds = 0; !round.path().isDead(); rounds++) {
      furthestAvoided = 0;
      Branch next = round(head, loop, round);
      boolean counted = furthestAvoided > loop.latch() || next.path() == round.path();
      boolean opaque = !counted && Subterms.hasGuess(next.path().since(round.path()));
      round = next;
      Map<Variable, Long> strides =
          tracking.isSymbolic() && !counted
              ? Strides.of(tracking.owner(), method, head, loop.latch())
              : Map.of();
      if (!strides.isEmpty() && !round.path().isDead()) {
        leap(head, loop, round, strides);
        break;
      }
      if (opaque || rounds >= (counted ? MOST_COUNTED_ROUNDS : MOST_DATA_ROUNDS) || isSpent()) {
        if (tracking.isHopeful() && !opaque && !counted) {
          journal.event(round.path(), Effect.Kind.OVERRUN);
        } else {
          sumUp(head, loop, round);
        }
        break;
      }
    }
    furthestAvoided = outerAvoided;
  }

  private Branch round(int head, Action.Loop loop, Branch entering) {
    node = head;
    send(loop.next(), entering);
    runThrough(loop.latch());
    Branch again = repeating.remove(head);
    return again == null ? Branch.DEAD : again;
  }

  /** Any number of rounds leave anything in what the loop assigns; then comes its last round. */
  private void sumUp(int head, Action.Loop loop, Branch entering) {
    if (entering.path().isDead()) {
      return;
    }
    node = head;
    branch = entering;
    assignedLocals(head, loop).forEach(local -> branch = branch.with(local, null));
    scramble(Footprint.ofNodes(tracking.owner(), nodesOf(head, loop)).written());
    journal.event(guessedRound(head, loop, branch).path(), Effect.Kind.DISCARD);
  }

  /**
   * For a loop that only strides. Either the next round is its last, or it skips any number of
   * rounds, makes one that goes on, and then its last.
   */
  private void leap(int head, Action.Loop loop, Branch entering, Map<Variable, Long> strides) {
    Expr leaps = journal.coin();
    Expr rounds = journal.guess(Type.INT, new Domain(0, Integer.MAX_VALUE));
    branch = entering.where(leaps, true);
    for (Variable local : assignedLocals(head, loop)) {
      Expr value = strides.containsKey(local) ? local(local) : null;
      branch =
          branch.with(
              local, value == null ? null : strode(value, rounds, strides.getOrDefault(local, 0L)));
    }
    strides.forEach(
        (field, stride) -> {
          if (field.isShared() && tracking.isTracked(field)) {
            Expr value = strode(journal.read(branch.path(), field, SCALAR_INDEX), rounds, stride);
            journal.write(branch.path(), field, SCALAR_INDEX, value);
          }
        });
    Map<Integer, Branch> waiting = new TreeMap<>(pending);
    Branch returnedBefore = returned;
    pending.clear();
    returned = Branch.DEAD;
    Branch again = guessedRound(head, loop, branch);
    Stream.concat(pending.values().stream(), Stream.of(returned))
        .forEach(ended -> journal.event(ended.path(), Effect.Kind.DISCARD));
    pending.clear();
    pending.putAll(waiting);
    returned = returnedBefore;
    journal.event(
        guessedRound(head, loop, entering.where(leaps, false).merge(again)).path(),
        Effect.Kind.DISCARD);
  }

  private static Expr strode(Expr value, Expr rounds, long stride) {
    Type type = Operator.PLUS.resultType(value.type(), Type.INT);
    Expr distance =
        Exprs.binary(
            Operator.TIMES,
            Exprs.cast(type, rounds),
            Exprs.constant(type, Exprs.narrow(type, stride)));
    return Exprs.cast(value.type(), Exprs.binary(Operator.PLUS, value, distance));
  }

  private List<Node> nodesOf(int head, Action.Loop loop) {
    return method.nodes().subList(head, loop.latch() + 1);
  }

  private Set<Variable> assignedLocals(int head, Action.Loop loop) {
    return Footprint.assignedLocals(Terms.within(nodesOf(head, loop)));
  }

  /**
   * A round from a state that is partly guessed, in which a fault may be none, so holds nothing.
   */
  private Branch guessedRound(int head, Action.Loop loop, Branch entering) {
    boolean wasScrambled = isScrambled;
    isScrambled = true;
    Branch again = round(head, loop, entering);
    isScrambled = wasScrambled;
    return again;
  }

  @Override
  @Nullable Expr local(Variable local) {
    return branch.locals().get(local);
  }

  @Override
  void setLocal(Variable local, @Nullable Expr value) {
    branch =
        branch.with(local, value == null && local.type() == Type.BOOLEAN ? truth(null) : value);
  }

  @Override
  boolean holdsBack(Expr fault) {
    return !isScrambled && caller.holdsBack(fault);
  }

  @Override
  boolean catches() {
    return !handlers().isEmpty() || caller.catches();
  }

  @Override
  void raise(Path path) {
    unwind(path, handlers(), node < 0 || method.mayEscape(method.nodes().get(node)));
  }

  @Override
  void throwHere() {
    raise(branch.path());
    branch = branch.on(Path.NEVER);
  }

  private List<Integer> handlers() {
    return node < 0 ? List.of() : method.nodes().get(node).handlers();
  }

  private void unwind(Path thrown, List<Integer> catchers, boolean mayEscape) {
    Path path = thrown;
    for (int i = 0; i < catchers.size(); i++) {
      Expr here = i == catchers.size() - 1 && !mayEscape ? Exprs.TRUE : journal.coin();
      send(catchers.get(i), branch.on(path.where(here, true)));
      path = path.where(here, false);
    }
    caller.raise(path);
  }

  @Override
  void ask(Method guarded, boolean isFirst) {
    caller.ask(guarded, isFirst);
  }

  @Override
  int depth() {
    return depth;
  }

  @Override
  boolean isSpent() {
    return caller.isSpent();
  }
}
