package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Conditions that say that threads are done, and so stay true once they are. */
public final class Endings {
  private Endings() {}

  /** Whether a condition is made of {@code done(...)} with "and" and "or" alone. */
  public static boolean isLasting(Expr condition) {
    if (condition instanceof Expr.Binary binary
        && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)) {
      return isLasting(binary.left()) && isLasting(binary.right());
    }
    return ending(condition).isPresent();
  }

  /** The groups that are all done just if a condition holds; empty if it says anything else. */
  public static Optional<List<Group>> groups(Census census, Expr condition) {
    List<Group> found = new ArrayList<>();
    for (Expr part : Exprs.conjuncts(condition)) {
      Optional<Region> done = ending(part);
      if (done.isEmpty()) {
        return Optional.empty();
      }
      List<Group> all = census.groups(done.get().method());
      if (part instanceof Expr.At at && all.get(0).isSingle()) {
        found.add(all.get((int) ((Expr.Constant) at.thread()).value()));
      } else {
        found.addAll(all);
      }
    }
    return Optional.of(found);
  }

  /** That all of a group's threads are done. */
  public static Expr of(Group group) {
    Region done = new Region.Done(group.routine().key());
    return group.isSingle()
        ? new Expr.At(done, Exprs.integer(group.thread()))
        : Exprs.equal(new Expr.Count(done), Exprs.integer(group.size()));
  }

  private static Optional<Region> ending(Expr condition) {
    Expr query =
        condition instanceof Expr.At at && at.thread() instanceof Expr.Constant
            ? at
            : condition instanceof Expr.Binary all
                    && all.operator() == Operator.EQUAL
                    && all.left() instanceof Expr.Count
                    && all.right() instanceof Expr.Constant
                ? all.left()
                : Exprs.FALSE;
    return Optional.ofNullable(Subterms.regionOf(query)).filter(Region.Done.class::isInstance);
  }
}
