package dev.synth.processor.induction.census;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Instruction;
import dev.synth.processor.model.program.Move;
import dev.synth.processor.model.program.Program;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.program.Stretches;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stages and transitions of a program, and what is true of its counters by construction. */
public final class Census {

  public final History history;
  public final Ghosts ghosts = new Ghosts();
  public final Termination termination = new Termination(this);
  private final Program program;
  private final List<Stage> stages = new ArrayList<>();
  private final Map<Group, List<Stage>> byGroup = new LinkedHashMap<>();
  private final Map<String, List<Group>> groups = new HashMap<>();
  private final Map<Stage, List<Gateway>> gateways = new LinkedHashMap<>();
  private final Map<Stage, List<Transition>> departures = new HashMap<>();

  private final Map<Expr, Stage> counted = new HashMap<>();
  private final Map<Group, List<Expr>> checked = new HashMap<>();

  private final Map<Group, Optional<Quota>> quotas = new LinkedHashMap<>();

  /**
   * @param named the keys of the thread methods whose threads the specs tell apart
   */
  public Census(Program program, Set<String> named, List<History.Watch> watches) {
    this.program = program;
    history = new History(watches);
    for (Routine routine : program.routines()) {
      List<Region.Stretch> stretches = Stretches.of(routine);
      boolean apart =
          routine.threads() > 1
              && (named.contains(routine.key())
                  || routine.code().stream()
                      .flatMap(instruction -> Subterms.of(instruction.terms()).stream())
                      .anyMatch(Expr.Self.class::isInstance));
      List<Group> own =
          (apart ? IntStream.range(0, routine.threads()) : IntStream.of(Formula.Movers.EVERY))
              .mapToObj(thread -> new Group(routine, thread))
              .toList();
      groups.put(routine.key(), own);
      own.forEach(group -> add(group, stretches));
    }
    if (!watches.isEmpty()) {
      Map<Expr, Expr> initial = initialValues();
      history.start(this, term -> Cells.filled(term, initial));
      byGroup.values().forEach(own -> rewrite(own, history.recording(ways(own))));
    }
  }

  private void rewrite(List<Stage> own, UnaryOperator<Transition> change) {
    for (Stage stage : own) {
      departures.put(stage, departures(stage).stream().map(change).toList());
      gateways.put(stage, gateways(stage).stream().map(step -> step.with(change)).toList());
    }
  }

  /** Adds the stages that a group's threads can get to, whatever the data. */
  private void add(Group group, List<Region.Stretch> stretches) {
    List<Stage> all =
        stretches.stream().map(stretch -> new Stage(group, stretch, ghosts.newId())).toList();
    IntFunction<Stage> stageAt =
        position ->
            all.stream()
                .filter(stage -> stage.region.positions().contains(position))
                .findFirst()
                .orElseThrow();
    List<Stage> own = new ArrayList<>(List.of(all.get(0)));
    for (int next = 0; next < own.size(); next++) {
      Stage stage = own.get(next);
      gateways.put(
          stage, stage.steps.stream().map(step -> Gateway.of(stage, step, stageAt)).toList());
      List<Transition> leaving = new ArrayList<>();
      for (int exit : stage.silence.exits()) {
        Instruction.Checkpoint point = (Instruction.Checkpoint) group.routine().code().get(exit);
        leaving.add(
            new Transition(
                stage,
                stageAt.apply(point.next()),
                exit,
                Move.Kind.REACH,
                point.isLanding(),
                Exprs.TRUE,
                List.of()));
      }
      departures.put(stage, leaving);
      transitions(stage).stream()
          .map(Transition::to)
          .distinct()
          .filter(to -> !own.contains(to))
          .toList()
          .forEach(own::add);
      if (stage.counter != null) {
        counted.put(new Expr.Read(stage.counter), stage);
      }
    }
    stages.addAll(own);
    byGroup.put(group, own);
    if (own.get(0).isEntrance()) {
      checked.put(group, Arguments.checked(this, own.get(0)));
    }
  }

  public Program program() {
    return program;
  }

  public List<Stage> stages() {
    return stages;
  }

  public List<Stage> stages(Group group) {
    return Objects.requireNonNull(byGroup.get(group));
  }

  public List<Group> groups(String routine) {
    return Objects.requireNonNull(groups.get(routine));
  }

  /** The group of one of a routine's threads. */
  public Group group(String routine, int thread) {
    List<Group> all = groups(routine);
    return all.get(all.size() == 1 ? 0 : thread);
  }

  public Set<Group> allGroups() {
    return byGroup.keySet();
  }

  /** Every way out of every stage. */
  public List<Transition> ways() {
    return ways(stages);
  }

  public List<Transition> ways(List<Stage> from) {
    return from.stream().flatMap(stage -> transitions(stage).stream()).toList();
  }

  public List<Gateway> gateways() {
    return gateways.values().stream().flatMap(List::stream).toList();
  }

  public List<Gateway> gateways(Stage stage) {
    return Objects.requireNonNull(gateways.get(stage));
  }

  /**
   * The ways out of a stage that no guard controls: returning, and exceptions, which are faults.
   */
  public List<Transition> departures(Stage stage) {
    return Objects.requireNonNull(departures.get(stage));
  }

  /** Every way out of a stage. */
  public List<Transition> transitions(Stage stage) {
    return Stream.concat(
            gateways(stage).stream().flatMap(gateway -> gateway.ways().stream()),
            departures(stage).stream())
        .toList();
  }

  /** The step that a transition is a way through. */
  public Gateway gateway(Transition way) {
    return gateways(way.from()).get(way.from().steps.indexOf(way.via()));
  }

  /** Whether the verdict must allow for a way: it needs no exception that a thread could avoid. */
  public boolean isOrdinary(Transition way) {
    return !way.isFault() || isDeliberate(way);
  }

  /** A stage, and those that ordinary ways lead to from it. */
  public List<Stage> onwardFrom(Stage start) {
    List<Stage> reached = new ArrayList<>(List.of(start));
    for (int next = 0; next < reached.size(); next++) {
      for (Transition way : transitions(reached.get(next))) {
        if (isOrdinary(way) && !reached.contains(way.to())) {
          reached.add(way.to());
        }
      }
    }
    return reached;
  }

  /** Whether ordinary ways lead from a stage back to it. */
  public boolean isOnLoop(Stage stage) {
    return ways(onwardFrom(stage)).stream().anyMatch(way -> way.to() == stage && isOrdinary(way));
  }

  /** Whether a stage can be reached without a fault. */
  public boolean isOrdinary(Stage stage) {
    return onwardFrom(stages(stage.group).get(0)).contains(stage);
  }

  /** Whether a departure is a {@code throw} that a thread may have no way round. */
  private boolean isDeliberate(Transition way) {
    Silence silence = way.from().silence;
    boolean hasChoice =
        !silence.isDecided()
            && (!way.from().steps.isEmpty()
                || departures(way.from()).stream().anyMatch(other -> !other.isFault()));
    return !way.isStep()
        && (silence.forced().contains(way.via())
            || (silence.thrownTo().contains(way.via()) && !hasChoice));
  }

  public Optional<Stage> stageCountedBy(Expr cell) {
    return Optional.ofNullable(counted.get(cell));
  }

  public Set<Group> groupsCountedBy(Collection<Expr> cells) {
    Set<Group> found = new LinkedHashSet<>();
    cells.forEach(cell -> stageCountedBy(cell).ifPresent(stage -> found.add(stage.group)));
    return found;
  }

  /** Whether a cell is a count or a sum whose domain has room for the most callers. */
  public boolean growsWithCallers(Expr cell) {
    return stageCountedBy(cell).filter(stage -> stage.group.routine().isOperation()).isPresent()
        || ghosts.growsWithCallers(cell);
  }

  /** For an operation's way in, which arguments lead there. Empty if that is not known. */
  public Optional<Expr> approach(Gateway entrance) {
    return entrance.stage().silence.assigns()
        ? Optional.empty()
        : Optional.of(
            Silence.approach(
                entrance.stage().group.routine(),
                Routine.ABSENT,
                entrance.index(),
                new HashMap<>()));
  }

  /** Starts to count a group's rounds, if it has a counted loop that nothing ordinary upsets. */
  public Optional<Quota> countRounds(Group group) {
    return quotas.computeIfAbsent(
        group,
        key ->
            Rounds.of(group)
                .filter(rounds -> termination.isFinite(group))
                .filter(
                    rounds ->
                        ways(stages(group)).stream()
                            .noneMatch(way -> isOrdinary(way) && rounds.isUpsetBy(way)))
                .map(
                    rounds -> {
                      Domain domain = new Domain(0, rounds.times() * group.size());
                      String name = "the rounds of " + group.name();
                      Quota quota =
                          new Quota(group, rounds, ghosts.create(name, Type.LONG, domain, null));
                      rewrite(stages(group), quota::counting);
                      return quota;
                    }));
  }

  public List<Quota> quotas() {
    return quotas.values().stream().flatMap(Optional::stream).toList();
  }

  /** What holds if a thread has come to a step, besides its {@link #presence} in the stage. */
  public Expr arrival(Stage stage, int step) {
    return quotas
        .getOrDefault(stage.group, Optional.empty())
        .filter(quota -> quota.rounds().step() == step)
        .map(Quota::isUnmet)
        .orElse(Exprs.TRUE);
  }

  /** A term with its places spelled out as counters. It must not speak of who waits. */
  public Expr ground(Expr term) {
    return Subterms.rewrite(term, new Places(this)::spelledOut);
  }

  /** True of every state: each thread is somewhere, and nobody's values add up to nothing. */
  public List<Expr> axioms() {
    List<Expr> axioms = new ArrayList<>();
    byGroup.forEach(
        (group, own) -> {
          if (!group.routine().isOperation()) {
            axioms.add(Exprs.equal(Places.sum(own.stream()), Exprs.integer(group.size())));
          }
        });
    ghosts.sums().forEach(sum -> axioms.add(sum.axiom()));
    quotas().forEach(quota -> axioms.add(quota.axiom(this)));
    return axioms;
  }

  /** What holds of the state, and of a thread's own parameters, if that thread is in a stage. */
  public Expr presence(Stage stage) {
    return Stream.concat(
            checked.getOrDefault(stage.group, List.of()).stream(),
            stage.sums.stream().map(sum -> sum.share(stage)))
        .reduce(stage.holdsMoreThan(0), Exprs::and);
  }

  /** Whether a local can be negative in a group's threads when they come to a step. */
  public boolean mayBeNegative(Group group, Variable local) {
    Map<Expr, Domain> bounds = Cells.boundedBy(checked.getOrDefault(group, List.of()));
    return bounds.getOrDefault(new Expr.Read(local), local.domain()).min() < 0;
  }

  /** For each cell of the state that is no input, what it starts as. */
  public Map<Expr, Expr> initialValues() {
    Map<Expr, Expr> values = new HashMap<>();
    for (SharedField field : program.fields()) {
      List<Expr> cells = Exprs.cells(field.variable());
      for (int index = 0; index < cells.size(); index++) {
        Expr cell = cells.get(index);
        field
            .initial()
            .get(index)
            .ifPresent(value -> values.put(cell, Exprs.constant(cell.type(), value)));
      }
    }
    for (Stage stage : stages) {
      if (stage.counter != null) {
        values.put(
            new Expr.Read(stage.counter), Exprs.integer(stage.isFirst() ? stage.group.size() : 0));
      }
    }
    quotas()
        .forEach(quota -> values.put(new Expr.Read(quota.made()), Exprs.constant(Type.LONG, 0)));
    Exprs.cells(history.bits).forEach(bit -> values.put(bit, Exprs.FALSE));
    ghosts.putInitialValues(values);
    return values;
  }
}
