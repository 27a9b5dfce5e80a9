package dev.synth.processor.write.marking;

import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Says which points control passes as it takes an edge of the bytecode. The edge's target mostly
 * tells. Where branches hold no code, as in {@code if (c) { place: {} }}, they share a target, and
 * the way that javac lays out conditions and switches tells them apart.
 */
final class Routes {
  private final Alignment alignment;
  private final Predicate<Integer> isPoint;

  Routes(Alignment alignment, Predicate<Integer> isPoint) {
    this.alignment = alignment;
    this.isPoint = isPoint;
  }

  /** The points from this node on, up to the next code. */
  List<Integer> pointsFrom(int node) {
    return alignment.paths().from(node).through().stream().filter(isPoint).toList();
  }

  /** The points on one way out of a node's code. */
  List<Integer> pointsAlong(int node, Edge exit) {
    Action action = alignment.node(node).action();
    int target = alignment.glue().follow(exit.to());
    List<Integer> successors =
        action.successors().stream()
            .filter(
                next -> alignment.stretch(alignment.paths().from(next).target()).start() == target)
            .distinct()
            .sorted()
            .toList();
    if (successors.stream().map(this::pointsFrom).distinct().count() == 1) {
      return pointsFrom(successors.get(0));
    }
    return pointsFrom(
        action instanceof Action.Test test
            ? branchOf(node, test, exit)
            : caseOf(node, successors, exit));
  }

  private int branchOf(int node, Action.Test test, Edge exit) {
    boolean lastJumpsIf = endsDoLoop(node, test);
    List<Boolean> outcomes = new ArrayList<>();
    listExits(test.condition(), lastJumpsIf, new Outcomes(true, true, false), outcomes, node);
    outcomes.add(!lastJumpsIf);
    List<Edge> exits = alignment.stretch(node).exits(alignment.code());
    if (exits.size() != outcomes.size()
        || !exits.stream().allMatch(edge -> alignment.code().at(edge.from()).isBranch())) {
      throw indistinct(node);
    }
    return outcomes.get(exits.indexOf(exit)) ? test.whenTrue() : test.whenFalse();
  }

  /** Whether a part's being true, and its being false, settles the whole; and if it is negated. */
  private record Outcomes(boolean trueSettles, boolean falseSettles, boolean isNegated) {}

  /** Lists the value of the whole condition at each jump out of it, given the part's last jump. */
  private void listExits(Term part, boolean jumpsIf, Outcomes at, List<Boolean> exits, int node) {
    if (part instanceof Term.Not not) {
      Outcomes swapped = new Outcomes(at.falseSettles(), at.trueSettles(), !at.isNegated());
      listExits(not.operand(), !jumpsIf, swapped, exits, node);
    } else if (part instanceof Term.Binary binary && Emission.shortCircuits(binary)) {
      boolean isOr = binary.operator() == Operator.OR;
      Outcomes left =
          new Outcomes(isOr && at.trueSettles(), !isOr && at.falseSettles(), at.isNegated());
      listExits(binary.left(), isOr, left, exits, node);
      listExits(binary.right(), jumpsIf, at, exits, node);
    } else if (!Emission.endsInBranch(part)) {
      throw indistinct(node);
    } else if (jumpsIf ? at.trueSettles() : at.falseSettles()) {
      exits.add(jumpsIf != at.isNegated());
    }
  }

  /** Only the condition of a do loop jumps when it is true. */
  private boolean endsDoLoop(int node, Action.Test test) {
    for (int top = 0; top < node; top++) {
      if (alignment.node(top).action() instanceof Action.Loop loop
          && loop.latch() == test.whenTrue()
          && loop.latch() == node + 1) {
        if (loop.next() == node) {
          // With an empty body, a while loop has the same graph.
          throw indistinct(node);
        }
        return true;
      }
    }
    return false;
  }

  private int caseOf(int node, List<Integer> successors, Edge exit) {
    Instruction jump = alignment.code().at(exit.from());
    if (jump.isSwitch()
        && alignment.node(node).action() instanceof Action.Switch choice
        && choice.cases().stream()
            .flatMap(one -> one.values().stream())
            .noneMatch(value -> value.type() instanceof Type.Enumeration)) {
      return exit.branch() == jump.keys().size()
          ? choice.otherwise()
          : caseFor(choice, jump.keys().get(exit.branch()));
    }
    // Keys that javac made up say nothing, but cases start in the order of the source.
    List<Integer> entries = jump.jumps();
    List<Integer> cases = successors;
    if (hasKeyPerLabel(node, jump)) {
      List<Integer> all = alignment.node(node).action().successors();
      if (exit.branch() == jump.keys().size()) {
        return all.get(all.size() - 1);
      }
      entries = entries.subList(0, jump.keys().size());
      cases = successors.stream().filter(all.subList(0, all.size() - 1)::contains).toList();
    }
    int target = alignment.glue().follow(exit.to());
    List<Integer> ordered =
        entries.stream()
            .filter(entry -> alignment.glue().follow(entry) == target)
            .distinct()
            .sorted()
            .toList();
    if (ordered.size() != cases.size()) {
      throw indistinct(node);
    }
    return cases.get(ordered.indexOf(exit.to()));
  }

  /** Whether the switch has no keys that only fill gaps in its table, and lead to the default. */
  private boolean hasKeyPerLabel(int node, Instruction jump) {
    return jump.isSwitch()
        && (alignment.node(node).origin() == Origin.STRING_SELECTOR
            || (alignment.node(node).action() instanceof Action.Switch choice
                && choice.cases().stream().mapToInt(one -> one.values().size()).sum()
                    == jump.keys().size()));
  }

  private static int caseFor(Action.Switch choice, int key) {
    return choice.cases().stream()
        .filter(one -> one.values().stream().anyMatch(value -> value.value() == key))
        .map(Action.Switch.Case::target)
        .findFirst()
        .orElse(choice.otherwise());
  }

  private Refusal indistinct(int node) {
    return new Refusal(
        Tag.UNSUPPORTED,
        alignment.node(node).position(),
        "the branches of `"
            + alignment.node(node).text()
            + "` pass different places but compile to the same code. Put a statement in the empty"
            + " branch, such as a call of a method that does nothing");
  }
}
