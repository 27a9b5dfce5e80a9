package dev.synth.processor.report;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instance;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.AddedState;
import dev.synth.processor.model.regions.GuardedRegions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One finite case of a program, to draw: each wide input has one small value, and each operation a
 * few callers.
 *
 * @param assumptions what was fixed, in words
 * @param keepsGoing whether a thread that may either finish or go on always goes on
 */
record Sample(Program program, List<String> assumptions, boolean keepsGoing) {
  private static final int MOST_THREADS = 12;
  private static final int MOST_CELLS = 16;
  private static final int MOST_GUESSES = 64;
  private static final int MOST_TERM_SIZE = 500;
  private static final int FEW_VALUES = 2;
  private static final int SMALL_VALUE = 2;

  /** Empty if states do not tell the whole story, or could not be listed in a moment. */
  static Optional<Sample> of(GuardedRegions regions, int callers) {
    Program program = regions.program();

    boolean keepsHistory = regions.arbitration().isPresent() && AddedState.of(regions).hasMemory();
    if (regions.hasLines()
        || keepsHistory
        || program.routines().stream().mapToInt(Routine::threads).sum() > MOST_THREADS
        || program.fields().stream().mapToInt(field -> field.initial().size()).sum() > MOST_CELLS
        || !areSmall(regions.terms())
        || !program.routines().stream()
            .flatMap(each -> each.code().stream())
            .allMatch(Sample::isListable)) {
      return Optional.empty();
    }
    List<String> assumptions = new ArrayList<>();
    List<SharedField> fields = Instance.startingAt(program, smallInputs(program, assumptions));
    List<Routine> routines = new ArrayList<>();
    program.routines().forEach(routine -> routines.add(called(routine, callers, assumptions)));
    return Optional.of(
        new Sample(new Program(program.semantics(), fields, routines), assumptions, false));
  }

  /** The same without the many states in which some threads have finished early. */
  Sample goingOn() {
    List<String> more = new ArrayList<>(assumptions);
    more.add("no thread finishes while it could go on");
    return new Sample(program, more, true);
  }

  private static boolean areSmall(List<Expr> terms) {
    return terms.stream()
        .allMatch(term -> Subterms.sizeUpTo(term, MOST_TERM_SIZE) < MOST_TERM_SIZE);
  }

  private static boolean isListable(Instruction instruction) {
    if (!areSmall(instruction.terms())
        || (instruction instanceof Instruction.Step step && step.asks() != null)) {
      return false;
    }
    return Subterms.of(instruction.terms()).stream()
            .distinct()
            .mapToDouble(part -> part instanceof Expr.Guess guess ? guess.domain().size() : 1)
            .reduce(1, (a, b) -> a * b)
        <= MOST_GUESSES;
  }

  private static Map<Expr, Long> smallInputs(Program program, List<String> assumptions) {
    Map<Expr, Long> values = new HashMap<>();
    for (Expr cell : Instance.inputs(program)) {
      Variable input = Objects.requireNonNull(Subterms.variableOf(cell));
      if (input.domain().size() > FEW_VALUES) {
        long value = Math.max(input.domain().min(), Math.min(SMALL_VALUE, input.domain().max()));
        boolean isFixed =
            program.fields().stream()
                .anyMatch(field -> field.variable().equals(input) && field.isFinal());
        values.put(cell, value);
        assumptions.add(
            Notation.show(Exprs.equal(cell, Exprs.constant(cell.type(), value)))
                + (isFixed ? "" : " at the start"));
      }
    }
    return values;
  }

  /** One caller of an atomic operation can do all that many can. */
  private static Routine called(Routine routine, int callers, List<String> assumptions) {
    if (!routine.isOperation() || routine.indicesOf(Instruction.Step.class).isEmpty()) {
      return routine;
    } else if (routine.method().has(Method.Trait.ATOMIC)) {
      return Instance.withCallers(routine, 1);
    }
    assumptions.add(Fragments.count(callers, "caller") + " of " + routine.method().name());
    return Instance.withCallers(routine, callers);
  }
}
