package dev.synth.processor.induction.search;

import dev.synth.processor.induction.census.Arguments;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Sum;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** How much a group's threads have added to one cell by the time that they are in each stage. */
final class Holdings {
  private static final Expr ONE = Exprs.integer(1);

  /** What a thread has added: for each parameter, and for the number 1, how many times. */
  record Amount(Map<Expr, Long> times) {
    static final Amount NOTHING = new Amount(Map.of());

    long ones() {
      return times.getOrDefault(ONE, 0L);
    }

    Amount plus(Expr unit, long more) {
      Map<Expr, Long> sum = new LinkedHashMap<>(times);
      sum.merge(unit, more, Long::sum);
      sum.remove(unit, 0L);
      return new Amount(sum);
    }
  }

  final Map<Stage, Amount> held = new LinkedHashMap<>();
  private final Census census;
  private final Expr cell;
  private final boolean isHopeful;
  private Optional<Amount> surplus = Optional.empty();

  /**
   * @param isHopeful whether to add up parameters whose sum may overflow
   */
  Holdings(Census census, Expr cell, Group group, boolean isHopeful) {
    this.census = census;
    this.cell = cell;
    this.isHopeful = isHopeful;
    held.put(census.stages(group).get(0), Amount.NOTHING);
  }

  /** If two ways into a stage disagree, as round a loop that adds to the cell, the difference. */
  Optional<Amount> surplus() {
    return surplus;
  }

  /**
   * Follows the ways from the stages that it knows.
   *
   * @param banked what a way adds that is accounted for otherwise
   */
  Holdings trace(boolean withFaults, ToLongFunction<Transition> banked) {
    Deque<Stage> open = new ArrayDeque<>(held.keySet());
    while (!open.isEmpty()) {
      Stage stage = open.remove();
      for (Transition way : census.transitions(stage)) {
        if (withFaults || !way.isFault()) {
          Amount before = Objects.requireNonNull(held.get(stage));
          Amount after = add(before, way.after(cell), way).plus(ONE, -banked.applyAsLong(way));
          Amount known = held.putIfAbsent(way.to(), after);
          if (known == null) {
            open.add(way.to());
          } else if (!known.equals(after) && way.to().counter != null) {
            surplus = Optional.of(after.plus(ONE, -known.ones()));
          }
        }
      }
    }
    return this;
  }

  /** Adds what a new value of the cell adds to it. A value of any other shape adds nothing. */
  private Amount add(Amount amount, Expr value, Transition way) {
    if (value instanceof Expr.Constant flag && flag.type() == Type.BOOLEAN) {
      return amount.plus(ONE, flag.value() == 0 ? -1 : 1);
    } else if (value instanceof Expr.Cast cast) {
      return add(amount, cast.operand(), way);
    } else if (value instanceof Expr.Conditional choice && Subterms.isSmall(choice.condition())) {
      boolean isTaken = Exprs.conjuncts(way.when()).stream().anyMatch(choice.condition()::equals);
      return add(amount, isTaken ? choice.then() : choice.otherwise(), way);
    } else if (value instanceof Expr.Binary sum
        && (sum.operator() == Operator.PLUS || sum.operator() == Operator.MINUS)) {
      long sign = sum.operator() == Operator.PLUS ? 1 : -1;
      Amount left = add(amount, sum.left(), way);
      if (sum.right() instanceof Expr.Constant constant) {
        return left.plus(ONE, sign * constant.value());
      }
      return isWeight(sum.right(), way.from().group) ? left.plus(sum.right(), sign) : amount;
    }
    return amount;
  }

  private boolean isWeight(Expr term, Group group) {
    return term instanceof Expr.Read read
        && Arguments.isFixed(read.variable(), group.routine())
        && !census.mayBeNegative(group, read.variable())
        && (isHopeful || !Sum.mayOverflow(read.variable()));
  }
}
