package dev.synth.processor.induction.census;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Routine;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What an operation's own checks, such as {@code if (n <= 0) throw}, leave of its arguments. */
public final class Arguments {
  private Arguments() {}

  /** Whether a local is a parameter that keeps the value it is called with. */
  public static boolean isFixed(Variable local, Routine routine) {
    return routine.method().parameterFor(local).isPresent()
        && routine.code().stream().filter(each -> each.effect().mayWrite(local)).count() == 1;
  }

  /** Conditions on such parameters that hold for every caller that comes to any step. */
  static List<Expr> checked(Census census, Stage entrance) {
    List<Optional<Expr>> approaches =
        census.gateways(entrance).stream().map(census::approach).toList();
    boolean mayBeCaught =
        census.departures(entrance).stream()
            .anyMatch(way -> way.to().counter != null || !census.transitions(way.to()).isEmpty());
    if (mayBeCaught || approaches.contains(Optional.<Expr>empty())) {
      return List.of();
    }
    return parts(Exprs.any(approaches.stream().map(Optional::orElseThrow).toList()))
        .filter(
            part ->
                Subterms.variables(List.of(part)).stream()
                    .allMatch(local -> isFixed(local, entrance.group.routine())))
        .toList();
  }

  private static Stream<Expr> parts(Expr condition) {
    return Exprs.conjuncts(condition).stream()
        .filter(Subterms::isSmall)
        .flatMap(
            part ->
                (Exprs.not(part) instanceof Expr.Binary either && either.operator() == Operator.OR)
                    ? parts(Exprs.and(Exprs.not(either.left()), Exprs.not(either.right())))
                    : Stream.of(part));
  }
}
