package dev.synth.processor.write.codegen;

import static dev.synth.processor.write.codegen.Snippets.NOTHING;

import com.palantir.javapoet.CodeBlock;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** The bodies of the hooks for one step: before it, after it, and after an exception in it. */
final class StepCode {
  private final Routine routine;
  private final Entry entry;
  private final boolean runsCode;
  private final boolean holdsForCode;
  private final Change reach;
  private final Change take;
  private final Change abort;
  private final Change giveUp;
  private final Set<String> cells;
  private final CodeBlock markOpen;

  /** For the check option: as the step starts, and last in the hook that takes or ends it. */
  private final CodeBlock checkFirst;

  private final CodeBlock checkLast;

  /** Whether no other thread can tell that the step was taken, so that it only waits. */
  private final boolean isPrivate;

  /**
   * @param ofCode the cells that the user's code in the step needs
   */
  StepCode(
      Members members,
      Routine routine,
      int index,
      Entry entry,
      Set<String> ofCode,
      Function<Move.Kind, Change> changes) {
    this.routine = routine;
    this.entry = entry;
    runsCode = routine.step(index).kind() == Instruction.Step.Kind.ACCESS;
    holdsForCode = runsCode || !ofCode.isEmpty();
    reach = changes.apply(Move.Kind.REACH);
    take = changes.apply(Move.Kind.TAKE);
    abort = runsCode ? changes.apply(Move.Kind.ABORT) : Change.NONE;
    giveUp = entry.mayGiveUp() ? changes.apply(Move.Kind.GIVE_UP) : Change.NONE;
    isPrivate =
        ofCode.isEmpty() && take.isPrivate() && abort.isPrivate() && take.before().isEmpty();
    cells = new TreeSet<>(ofCode);
    Stream.of(entry.cells(), take.cells(), abort.cells(), giveUp.cells()).forEach(cells::addAll);
    if (cells.isEmpty() && !take.before().isEmpty()) {
      cells.add(members.names.objects());
    }
    markOpen =
        runsCode
            ? CodeBlock.of(
                "$L = $L;\n", members.position(routine), members.positionName(routine, index))
            : NOTHING;
    Checking checking = members.checking;
    checkFirst = runsCode ? checking.claim(ofCode) : checking.step(routine, index);
    checkLast = runsCode ? checking.end(routine, index, markOpen) : checking.verdict();
  }

  Set<String> cells() {
    return cells;
  }

  /**
   * Waits for the step. If it has none of the user's code, this takes it too.
   *
   * @param closing runs last
   */
  CodeBlock begin(Locking locking, CodeBlock closing) {
    CodeBlock taken =
        (runsCode
                ? take.before().toBuilder().add(abort.before()).add(markOpen)
                : take.whole().toBuilder())
            .add(checkFirst)
            .build();
    CodeBlock last = runsCode ? closing : checkLast.toBuilder().add(closing).build();
    boolean mayPassUnlocked =
        isPrivate
            && reach.isPrivate()
            && !reach.mayBreak()
            && !take.mayBreak()
            && entry.onlyReads();
    CodeBlock passed =
        taken.toBuilder()
            .add(last)
            .addStatement(routine.isOperation() ? "return me" : "return")
            .build();
    CodeBlock.Builder code =
        entry
            .code(
                locking,
                reach,
                cells,
                holdsForCode,
                giveUp.handingOver(entry.handOver()),
                Optional.of(passed).filter(unused -> mayPassUnlocked))
            .toBuilder();
    code.add(taken);
    if (!runsCode || isPrivate) {
      code.add(release(locking, runsCode ? Change.NONE : take));
    }
    return code.add(last).build();
  }

  CodeBlock end(Locking locking) {
    return ending(locking, take, checkLast);
  }

  CodeBlock abort(Locking locking) {
    return ending(locking, abort, NOTHING);
  }

  private CodeBlock ending(Locking locking, Change change, CodeBlock check) {
    return change.code().toBuilder()
        .add(check)
        .add(isPrivate ? Locking.wakeAllIfBroken(change.mayBreak()) : release(locking, change))
        .build();
  }

  private CodeBlock release(Locking locking, Change change) {
    return locking.release(cells, change.handingOver(entry.handOver()).wakes(), change.mayBreak());
  }
}
