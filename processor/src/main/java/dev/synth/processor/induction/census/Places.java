package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says in counters what a term says of places. */
record Places(Census census) {
  Expr spelledOut(Expr node) {
    if (node instanceof Expr.Count count) {
      return total(census.groups(count.region().method()), count.region());
    }
    return node instanceof Expr.At at ? isAt(at) : node;
  }

  private Expr isAt(Expr.At at) {
    List<Group> all = census.groups(at.region().method());
    List<Integer> threads =
        at.thread() instanceof Expr.Constant constant
            ? List.of((int) constant.value())
            : IntStream.range(0, all.size()).boxed().toList();
    List<Expr> cases = new ArrayList<>();
    for (int thread : threads) {
      if (thread >= 0 && thread < all.size()) {
        Expr present =
            Exprs.binary(
                Operator.GREATER, total(List.of(all.get(thread)), at.region()), Exprs.integer(0));
        cases.add(Exprs.and(Exprs.equal(at.thread(), Exprs.integer(thread)), present));
      }
    }
    return Exprs.any(cases);
  }

  private Expr total(List<Group> among, Region region) {
    return sum(
        among.stream()
            .flatMap(group -> census.stages(group).stream())
            .filter(stage -> stage.isIn(region)));
  }

  static Expr sum(Stream<Stage> counted) {
    return counted
        .flatMap(stage -> Stream.ofNullable(stage.counter))
        .<Expr>map(Expr.Read::new)
        .reduce((a, b) -> Exprs.binary(Operator.PLUS, a, b))
        .orElse(Exprs.integer(0));
  }
}
