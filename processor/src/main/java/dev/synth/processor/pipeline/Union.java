package dev.synth.processor.pipeline;

import dev.synth.Semantics;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.GuardedRegions.Event;
import dev.synth.processor.model.regions.GuardedRegions.Guard;
import dev.synth.processor.model.regions.GuardedRegions.Location;
import dev.synth.processor.model.regions.GuardedRegions.Reaction;
import dev.synth.processor.model.regions.GuardedRegions.Update;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Puts the tableau's solutions for independent parts together. Each keeps its own memory cell. */
final class Union {
  private Union() {}

  static Solved of(List<Solved> parts) {
    List<GuardedRegions> all = parts.stream().map(Solved::regions).toList();
    Variable widest =
        all.stream()
            .map(GuardedRegions::memory)
            .max(Comparator.comparing(each -> each.domain().size()))
            .orElseThrow();
    Variable memory =
        new Variable(widest.id(), "turns", Type.INT, widest.domain(), all.size(), null);
    Map<Location, Guard> guards = new LinkedHashMap<>();
    Map<Event, Reaction> reactions = new LinkedHashMap<>();
    for (int index = 0; index < all.size(); index++) {
      int cell = index;
      Expr own = new Expr.Element(memory, Exprs.integer(cell));
      UnaryOperator<Expr> moved =
          term ->
              Subterms.rewrite(term, part -> memory.equals(Subterms.variableOf(part)) ? own : part);
      all.get(cell)
          .guards()
          .forEach(
              (step, guard) ->
                  guards.put(
                      step,
                      new Guard(moved.apply(guard.condition()), moved.apply(guard.mayGiveUp()))));
      all.get(cell)
          .reactions()
          .forEach((event, reaction) -> reactions.put(event, moved(reaction, cell, moved)));
    }
    Program program =
        new Program(
            Semantics.FAIR,
            all.stream().flatMap(part -> part.program().fields().stream()).distinct().toList(),
            all.stream().flatMap(part -> part.program().routines().stream()).toList());
    return new Solved(
        new GuardedRegions(program, memory, guards, reactions),
        parts.size()
            + " independent parts: "
            + parts.stream().map(Solved::method).collect(Collectors.joining("; ")),
        parts.stream().flatMap(part -> part.warnings().stream()).toList());
  }

  private static Reaction moved(Reaction reaction, int cell, UnaryOperator<Expr> moved) {
    List<Update> updates =
        reaction.updates().stream()
            .map(
                update -> new Update(moved.apply(update.when()), moved.apply(update.value()), cell))
            .toList();
    return new Reaction(
        reaction.origins(), moved.apply(reaction.breaks()), updates, reaction.wakes());
  }
}
