package dev.synth.processor.report;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Instruction.Checkpoint;
import dev.synth.processor.model.program.Instruction.Exit;
import dev.synth.processor.model.program.Instruction.Step;
import dev.synth.processor.model.program.Routine;

/** Gives an operation a fixed number of callers, so that its states can be listed. */
public final class Callers {
  private Callers() {}

  /** So many threads that call the operation over and over. */
  public static Routine looping(Routine operation, int callers) {
    return new Routine(
        withThreads(operation.method(), callers),
        operation.locals(),
        operation.watched(),
        operation.code().stream().map(each -> startingOver(operation, each)).toList(),
        operation.live());
  }

  private static Instruction startingOver(Routine operation, Instruction instruction) {
    if (instruction instanceof Checkpoint point) {
      return new Checkpoint(
          point.name(), point.kind(), point.source(), point.node(), next(operation, point.next()));
    } else if (instruction instanceof Step step) {
      return new Step(
          step.name(),
          step.regions(),
          step.kind(),
          step.source(),
          step.node(),
          step.effect(),
          step.operands(),
          step.asks(),
          step.exits().stream()
              .map(exit -> new Exit(exit.when(), next(operation, exit.target())))
              .toList(),
          step.unwinding());
    }
    return instruction;
  }

  private static int next(Routine operation, int position) {
    return operation.stop(position) instanceof Instruction.Finished ? Routine.ABSENT : position;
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
