package dev.synth.processor.write.codegen;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Which of a routine's locals the monitor needs, and how closely it must follow them. */
final class Copies {
  private final Routine routine;
  private final boolean isCounted;
  private final Set<Region> seen = new LinkedHashSet<>();

  /** Locals that the thread passes in whenever it reaches a step or a checkpoint. */
  private final Set<Variable> needed = new HashSet<>();

  /** Those that must be right in between too, so the monitor works out what steps do to them. */
  private final Set<Variable> followed = new HashSet<>();

  Copies(Routine routine, Members members) {
    this.routine = routine;
    isCounted = members.regions.arbitration().isPresent();
    List<Expr> terms = Subterms.of(members.regions.terms());
    needed.addAll(Subterms.variables(terms));
    needed.addAll(members.checking.locals());
    followed.addAll(members.added.copied());
    followed.addAll(Subterms.variables(terms.stream().filter(Expr.Old.class::isInstance).toList()));
    members
        .regions
        .reactions()
        .forEach(
            (event, reaction) -> {
              if (event.kind() != Move.Kind.REACH) {
                followed.addAll(Subterms.variables(reaction.terms()));
              }
            });
    terms.stream()
        .map(Subterms::regionOf)
        .filter(region -> region != null && region.method().equals(routine.key()))
        .forEach(seen::add);
    int size;
    do {
      size = needed.size() + followed.size();
      routine.watched().stream().filter(needed::contains).forEach(followed::add);
      routine.indicesOf(Instruction.Step.class).forEach(index -> needInputs(routine.step(index)));
    } while (size < needed.size() + followed.size());
  }

  private void needInputs(Instruction.Step step) {
    List<Expr> inputs = new ArrayList<>();
    exits(step).forEach(exit -> inputs.add(exit.when()));
    followed().stream()
        .filter(step.effect()::mayWrite)
        .forEach(local -> inputs.add(step.effect().after(local)));
    needed.addAll(Subterms.variables(inputs));
  }

  List<Variable> followed() {
    return routine.locals().stream().filter(followed::contains).toList();
  }

  /** The locals to pass on coming to a position. Only steps change those that specs name. */
  List<Variable> passedAt(int position, boolean isArrival) {
    return routine.live().get(position).stream()
        .filter(needed::contains)
        .filter(
            local ->
                !routine.watched().contains(local)
                    || (isArrival && routine.method().parameterFor(local).isPresent()))
        .toList();
  }

  /** A step's exits, or just one for all of them if the monitor cannot tell them apart. */
  List<Instruction.Exit> exits(Instruction.Step step) {
    long kinds = step.exits().stream().map(exit -> appearance(exit.target())).distinct().count();
    return kinds > 1 || isCounted
        ? step.exits()
        : List.of(new Instruction.Exit(Exprs.TRUE, step.exits().get(0).target()));
  }

  private List<Object> appearance(int position) {
    return Stream.<Object>concat(
            seen.stream().filter(region -> routine.isIn(position, region)),
            routine.live().get(position).stream().filter(followed::contains))
        .toList();
  }

  /** What the monitor may have noted as the thread's position when it is at one of these. */
  Set<Integer> noted(Set<Integer> positions) {
    Set<Integer> noted = new TreeSet<>(positions);
    for (int index : routine.indicesOf(Instruction.Step.class)) {
      Instruction.Step step = routine.step(index);
      if (exits(step).size() == 1
          && step.exits().stream().anyMatch(exit -> positions.contains(exit.target()))) {
        noted.add(step.exits().get(0).target());
      }
    }
    return noted;
  }
}
