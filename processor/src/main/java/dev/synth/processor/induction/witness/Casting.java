package dev.synth.processor.induction.witness;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Instance;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Chooses the instance in which to look for a run: its inputs, its callers and their arguments. */
final class Casting {
  private static final int MOST_CALLERS = 200;
  private static final int MOST_HINTS = 3;

  private Casting() {}

  static Program instance(Census census, Target target) {
    Program program = census.program();
    List<Routine> routines = new ArrayList<>();
    for (Routine routine : program.routines()) {
      Routine narrowed = Instance.choosingAmong(routine, domain -> values(domain, routine, target));
      routines.add(
          routine.isOperation()
              ? Instance.withCallers(narrowed, callers(census.group(routine.key(), 0), target))
              : narrowed);
    }
    return new Program(program.semantics(), Instance.startingAt(program, target.inputs), routines);
  }

  /** Those that the target has inside, and one to come and go. */
  private static int callers(Group operation, Target target) {
    return (int) Math.min(MOST_CALLERS, target.population(operation) + 1);
  }

  /** Small numbers, then those of the target and those that the code tests for, then the ends. */
  private static List<Long> values(Domain domain, Routine routine, Target target) {
    Stream<Long> tested =
        routine.code().stream()
            .flatMap(instruction -> Subterms.of(instruction.terms()).stream())
            .filter(part -> part instanceof Expr.Binary test && test.operator().isComparison())
            .flatMap(test -> Subterms.children(test).stream())
            .filter(Expr.Constant.class::isInstance)
            .map(constant -> ((Expr.Constant) constant).value())
            .flatMap(value -> Stream.of(value, value + 1));
    return Stream.of(
            Stream.of(1L, 2L, 0L, -1L),
            hints(target.example.values().stream(), domain),
            hints(tested, domain),
            Stream.of(domain.min(), domain.max()))
        .flatMap(values -> values)
        .filter(domain::contains)
        .distinct()
        .toList();
  }

  private static Stream<Long> hints(Stream<Long> values, Domain domain) {
    return values
        .filter(value -> Math.abs(value) > 2 && value > domain.min() && value < domain.max())
        .distinct()
        .limit(MOST_HINTS);
  }
}
