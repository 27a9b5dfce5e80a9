package dev.synth.processor.report;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import java.util.List;

/** A step or a checkpoint, with what the monitor does there. */
record Passage(Routine routine, int index, List<Remark> remarks) {
  Location location() {
    return new Location(routine.key(), index);
  }

  Instruction.Source source() {
    return routine.source(index);
  }

  /** What to call it. */
  String title() {
    return routine.code().get(index) instanceof Instruction.Checkpoint point
            && point.kind() == Instruction.Checkpoint.Kind.ESCAPE
        ? routine.method().name() + " throws"
        : source().text();
  }

  boolean isStep() {
    return routine.code().get(index) instanceof Instruction.Step;
  }

  /** Whether it is a way out of the method, whose source position is yet the method's head. */
  boolean endsMethod() {
    return isStep()
        ? routine.step(index).kind() == Instruction.Step.Kind.END
        : routine.stop(routine.code().get(index).successors().get(0))
            instanceof Instruction.Finished;
  }

  boolean leavesPlace() {
    return routine.code().get(index) instanceof Instruction.Step step
        && step.kind() == Instruction.Step.Kind.PLACE
        && routine.method().nodes().get(step.node()).action() instanceof Action.Leave;
  }

  List<Remark> remarks(Remark.Kind kind) {
    return remarks.stream().filter(remark -> remark.kind() == kind).toList();
  }

  boolean mayWait() {
    return !remarks(Remark.Kind.WAIT).isEmpty() || !remarks(Remark.Kind.ORDER).isEmpty();
  }
}
