package dev.synth.processor.model.program;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.program.Instruction.Checkpoint;
import dev.synth.processor.model.program.Instruction.Compute;
import dev.synth.processor.model.program.Instruction.Exit;
import dev.synth.processor.model.program.Instruction.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Narrows a program to one case whose states can be listed. Each of its runs is a run of the whole.
 */
public final class Instance {
  private Instance() {}

  /** The cells that construction does not set to a constant. */
  public static List<Expr> inputs(Program program) {
    List<Expr> inputs = new ArrayList<>();
    for (SharedField field : program.fields()) {
      List<Expr> cells = Exprs.cells(field.variable());
      IntStream.range(0, cells.size())
          .filter(cell -> field.initial().get(cell).isEmpty())
          .forEach(cell -> inputs.add(cells.get(cell)));
    }
    return inputs;
  }

  /** The fields, with first values for some of the inputs. */
  public static List<SharedField> startingAt(Program program, Map<Expr, Long> inputs) {
    List<SharedField> fields = new ArrayList<>();
    for (SharedField field : program.fields()) {
      List<OptionalLong> initial = new ArrayList<>();
      for (Expr cell : Exprs.cells(field.variable())) {
        Long value = inputs.get(cell);
        initial.add(value == null ? field.initial().get(initial.size()) : OptionalLong.of(value));
      }
      fields.add(new SharedField(field.variable(), field.position(), field.isFinal(), initial));
    }
    return fields;
  }

  /** So many threads that call an operation over and over. */
  public static Routine withCallers(Routine operation, int callers) {
    IntUnaryOperator startingOver =
        position ->
            operation.code().get(position) instanceof Instruction.Finished
                ? Routine.ABSENT
                : position;
    return rebuilt(operation, withThreads(operation.method(), callers), term -> term, startingOver);
  }

  /** A routine whose arguments and opaque values are among a few, for each domain. */
  public static Routine choosingAmong(Routine routine, Function<Domain, List<Long>> values) {
    UnaryOperator<Expr> narrowed =
        part -> {
          if (!(part instanceof Expr.Guess guess) || guess.type() == Type.BOOLEAN) {
            return part;
          }
          List<Long> table = values.apply(guess.domain());
          Expr index = new Expr.Guess(guess.id(), Type.INT, new Domain(0, table.size() - 1L));
          return new Expr.Lookup(table, index, guess.type());
        };
    return rebuilt(
        routine, routine.method(), term -> Subterms.rewrite(term, narrowed), position -> position);
  }

  private static Routine rebuilt(
      Routine old, Method method, UnaryOperator<Expr> terms, IntUnaryOperator targets) {
    List<Instruction> code =
        old.code().stream().map(each -> rebuilt(each, terms, targets)).toList();
    return new Routine(method, old.locals(), old.watched(), code, old.live());
  }

  private static Instruction rebuilt(
      Instruction old, UnaryOperator<Expr> terms, IntUnaryOperator targets) {
    Effect effect =
        new Effect(old.effect().parts().stream().map(part -> rebuilt(part, terms)).toList());
    List<Exit> exits =
        old.exits().stream()
            .map(exit -> new Exit(terms.apply(exit.when()), targets.applyAsInt(exit.target())))
            .toList();
    if (old instanceof Checkpoint point) {
      return new Checkpoint(
          point.name(),
          point.kind(),
          point.source(),
          point.node(),
          targets.applyAsInt(point.next()));
    } else if (old instanceof Step step) {
      return new Step(
          step.name(),
          step.regions(),
          step.kind(),
          step.source(),
          step.node(),
          effect,
          step.operands(),
          step.asks(),
          exits,
          step.unwinding());
    }
    return old instanceof Compute compute ? new Compute(effect, exits, compute.raise()) : old;
  }

  private static Effect.Part rebuilt(Effect.Part old, UnaryOperator<Expr> terms) {
    Expr when = terms.apply(old.when());
    return old instanceof Effect.Write write
        ? new Effect.Write(
            when, write.variable(), terms.apply(write.index()), terms.apply(write.value()))
        : new Effect.Event(when, ((Effect.Event) old).kind());
  }

  private static Method withThreads(Method old, int threads) {
    return new Method(
        old.key(),
        old.name(),
        old.descriptor(),
        old.position(),
        old.role(),
        threads,
        old.traits(),
        old.parameters(),
        old.result(),
        old.locals(),
        old.nodes(),
        old.when());
  }
}
