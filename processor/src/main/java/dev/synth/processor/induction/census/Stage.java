package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads of one group that are between the same steps. */
public final class Stage {
  public final Group group;
  public final Region.Stretch region;

  public final Silence silence;

  /** The steps that a thread here may come to. */
  public final List<Integer> steps;

  /** How many are here. Null where there may be any number: outside an operation. */
  public final @Nullable Variable counter;

  /** The sums that the threads here contribute to. */
  final List<Sum> sums = new ArrayList<>();

  Stage(Group group, Region.Stretch region, int counterId) {
    this.group = group;
    this.region = region;
    Routine routine = group.routine();
    silence = Silence.of(group, region);
    steps = silence.steps();
    boolean inPlace =
        region.positions().stream()
            .flatMap(position -> routine.stop(position).regions().stream())
            .anyMatch(Region.Inside.class::isInstance);
    boolean isOutside = routine.isOperation() && (isFirst() || (steps.isEmpty() && !inPlace));
    Domain domain = new Domain(0, group.size());
    counter =
        isOutside
            ? null
            : new Variable(
                counterId, Notation.show(count()), Type.INT, domain, Variable.SCALAR, null);
  }

  /** Whether threads start here. */
  public boolean isFirst() {
    return region.positions().contains(Routine.ABSENT);
  }

  /** Whether its steps are an operation's way in, at which a caller may wait for ever. */
  public boolean isEntrance() {
    return isFirst() && group.routine().isOperation();
  }

  /** Whether its threads are in a region. None is in a waiting region for the whole of a stage. */
  public boolean isIn(Region other) {
    return other.method().equals(region.method())
        && group.routine().isIn(region.positions().iterator().next(), other);
  }

  /** That somebody is here, as a guard would say it. */
  public Expr isOccupied() {
    return group.isSingle() ? count() : Exprs.binary(Operator.GREATER, count(), Exprs.integer(0));
  }

  /** That more than so many are here. Where they are not counted, there is always one more. */
  Expr holdsMoreThan(int threads) {
    return counter == null
        ? Exprs.TRUE
        : Exprs.binary(Operator.GREATER, new Expr.Read(counter), Exprs.integer(threads));
  }

  /** How many are here, or whether its one thread is, as a guard would say it. */
  public Expr count() {
    return group.isSingle()
        ? new Expr.At(region, Exprs.integer(group.thread()))
        : new Expr.Count(region);
  }

  @Override
  public String toString() {
    return group.name() + "@" + region.name();
  }
}
