package dev.synth.processor.tableau.guards;

import dev.synth.Observe;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.Stretches;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.model.regions.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The terms that a routine's guards may use, the cheapest first. Together they tell all states
 * apart.
 */
final class Features {
  private final Program program;
  private final Routine routine;
  private final Variable memory;
  private final List<Expr> specAtoms;
  private final Observe observe;
  private final Expr self;

  Features(
      Program program, Routine routine, Variable memory, List<Expr> specAtoms, Observe observe) {
    this.program = program;
    this.routine = routine;
    this.memory = memory;
    this.specAtoms = specAtoms;
    this.observe = observe;
    self = Routine.self(routine.method());
  }

  /** For the state in which a thread waits at a step. */
  List<Expr> ofGuard(int position) {
    Instruction.Step step = routine.step(position);
    Set<Variable> live = routine.live().get(position);
    Set<Expr> terms = new LinkedHashSet<>();
    for (Expr phrase : Phrases.before(step.effect(), specAtoms)) {
      if (Subterms.variables(List.of(phrase)).stream()
          .allMatch(v -> v.isShared() || live.contains(v))) {
        terms.add(phrase);
      }
    }
    addOwnState(terms, live, step.effect());
    if (observe == Observe.ALL) {
      terms.addAll(
          Phrases.entering(routine.stop(step.exits().get(0).target()).regions(), specAtoms));
    }
    addTheRest(terms, List.of());
    return List.copyOf(terms);
  }

  /** For the state after an event, and the one before it. */
  List<Expr> ofReaction(GuardedRegions.Event event, Set<Integer> origins) {
    int index = event.location().index();
    Instruction via = routine.code().get(index);
    boolean reaches = event.kind() == Move.Kind.REACH;
    Set<Variable> live = new LinkedHashSet<>();
    for (int position :
        reaches && via instanceof Instruction.Step ? List.of(index) : via.successors()) {
      live.addAll(routine.live().get(position));
    }
    Set<Expr> terms = new LinkedHashSet<>();
    addOwnState(terms, live, reaches ? Effect.NONE : via.effect());
    List<Expr> past = new ArrayList<>();
    if (origins.size() > 1) {
      origins.forEach(origin -> past.add(new Expr.Old(new Expr.At(routine.point(origin), self))));
    }
    addTheRest(terms, past);
    for (int origin : origins) {
      routine.live().get(origin).forEach(local -> terms.add(new Expr.Old(new Expr.Read(local))));
    }
    for (Effect.Write write : reaches ? List.<Effect.Write>of() : via.effect().writes()) {
      Exprs.cells(write.variable()).forEach(cell -> terms.add(new Expr.Old(cell)));
    }
    return List.copyOf(terms);
  }

  /** Values for the auxiliary variable that are the same for all of the routine's threads. */
  List<Expr> turns() {
    int earlier =
        program.routines().stream()
            .takeWhile(other -> !other.key().equals(routine.key()))
            .mapToInt(Routine::threads)
            .sum();
    List<Expr> turns = new ArrayList<>();
    if (routine.threads() > 1) {
      turns.add(self);
      turns.addAll(neighbours());
    }
    if (routine.threads() > 1 && earlier > 0) {
      turns.add(Exprs.binary(Operator.PLUS, self, Exprs.integer(earlier)));
    }
    return turns;
  }

  private void addOwnState(Set<Expr> terms, Set<Variable> live, Effect effect) {
    fields().filter(field -> !field.isArray()).forEach(field -> terms.add(new Expr.Read(field)));
    live.forEach(local -> terms.add(new Expr.Read(local)));
    List<Expr> code = new ArrayList<>(effect.terms());
    routine.code().forEach(instruction -> code.addAll(instruction.terms()));
    for (Expr part : Subterms.of(code)) {
      if (part instanceof Expr.Element element
          && Subterms.isSmall(element)
          && !Subterms.hasGuess(element)
          && live.containsAll(Subterms.variables(List.of(element.index())))) {
        terms.add(element);
      }
    }
  }

  private void addTheRest(Set<Expr> terms, List<Expr> ownPast) {
    boolean mayShare = observe == Observe.ALL;
    if (mayShare) {
      addRegions(terms, other -> places(other).filter(Region.Inside.class::isInstance));
    }
    fields().forEach(field -> terms.addAll(Exprs.cells(field)));
    terms.addAll(ownPast);
    if (mayShare) {
      addRegions(terms, Features::places);
      if (memory.domain().size() > 1) {
        turns().forEach(turn -> terms.add(Exprs.equal(new Expr.Read(memory), turn)));
        terms.add(new Expr.Read(memory));
      }
      addRegions(terms, other -> Stretches.of(other).stream().skip(1).map(Region.class::cast));
      addRegions(terms, Features::points);
    }
    terms.add(self);
    if (mayShare) {
      program.routines().forEach(other -> addEachThread(terms, other));
    }
  }

  /** How many threads are in each region, then whether this thread's peers are. */
  private void addRegions(Set<Expr> terms, Function<Routine, Stream<Region>> regions) {
    for (Routine other : program.routines()) {
      regions.apply(other).forEach(region -> terms.add(new Expr.Count(region)));
    }
    for (Routine other : program.routines()) {
      if (other.threads() == routine.threads() && routine.threads() > 1) {
        List<Expr> peers =
            new ArrayList<>(other.key().equals(routine.key()) ? List.of() : List.of(self));
        peers.addAll(neighbours());
        regions
            .apply(other)
            .forEach(region -> peers.forEach(peer -> terms.add(new Expr.At(region, peer))));
      }
    }
  }

  private void addEachThread(Set<Expr> terms, Routine other) {
    List<Expr> threads = IntStream.range(0, other.threads()).mapToObj(Exprs::integer).toList();
    if (other.threads() > 1) {
      places(other)
          .forEach(region -> threads.forEach(thread -> terms.add(new Expr.At(region, thread))));
    }
    other
        .locals()
        .forEach(local -> threads.forEach(thread -> terms.add(new Expr.LocalOf(local, thread))));
    if (other.threads() > 1) {
      points(other)
          .forEach(point -> threads.forEach(thread -> terms.add(new Expr.At(point, thread))));
    }
  }

  /** The other threads by their distance round the ring, the nearest first. */
  private List<Expr> neighbours() {
    int threads = routine.threads();
    return IntStream.range(1, threads)
        .boxed()
        .sorted(Comparator.comparingInt(offset -> Math.min(offset, threads - offset)))
        .map(offset -> Exprs.binary(Operator.PLUS, self, Exprs.integer(offset)))
        .map(sum -> Exprs.binary(Operator.REMAINDER, sum, Exprs.integer(threads)))
        .toList();
  }

  private static Stream<Region> places(Routine of) {
    return of.indicesOf(Instruction.Stop.class).stream()
        .flatMap(position -> of.stop(position).regions().stream())
        .distinct();
  }

  /**
   * A thread that is at none of these has not arrived, so every counter and flag starts at zero.
   */
  private static Stream<Region> points(Routine of) {
    return of.indicesOf(Instruction.Stop.class).stream()
        .filter(position -> position != Routine.ABSENT)
        .map(of::point);
  }

  private Stream<Variable> fields() {
    return program.fields().stream().map(SharedField::variable);
  }
}
