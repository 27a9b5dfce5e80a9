package dev.synth.processor.induction.search;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.bdd.Relation;
import dev.synth.processor.induction.bdd.Solver;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Gateway;
import dev.synth.processor.induction.census.Ghosts;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.induction.census.Silence;
import dev.synth.processor.induction.census.Stage;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.induction.census.Transition;
import dev.synth.processor.model.logic.Expr;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the threads of each stage can do to bring a goal about. */
final class Helpers {
  private static final int MOST_ROUTES = 12;

  /** What can be counted on. */
  enum Mode {
    /** What they do whatever their locals are and whichever step they have come to. */
    SURELY,
    /** The same, on a run from the start, in which opaque code chooses their steps as helps. */
    FROM_THE_START,
    /** Whatever they might do. */
    POSSIBLY
  }

  /** A move of one stage's threads. All of its alternatives must help. */
  final class Help {
    final Stage stage;
    private final List<Relation> alternatives;
    private final Set<Expr> cells = new LinkedHashSet<>();
    private final List<List<Stage>> runs = new ArrayList<>();
    private @Nullable Relation repeated;
    private @Nullable List<Relation> routes;

    private Help(Stage stage, List<Relation> alternatives) {
      this.stage = stage;
      this.alternatives = alternatives;
      alternatives.forEach(alternative -> cells.addAll(alternative.cells()));
      isExact &= isPlain();
    }

    Set<Expr> cells() {
      return cells;
    }

    /** Whether it is one relation on states, which can be repeated. */
    private boolean isPlain() {
      return alternatives.size() == 1 && cells.stream().noneMatch(Cells::isPrivate);
    }

    int before(int set) {
      if (isPlain()) {
        return alternatives.get(0).before(set);
      }
      Diagrams logic = theory.logic;
      int present = theory.where(census.presence(stage));
      int all =
          alternatives.stream()
              .mapToInt(move -> move.before(set))
              .reduce(Diagrams.TRUE, logic::and);
      return logic.andNot(
          theory.solver.forSome(present, Ghosts::isMovers),
          theory.solver.forSome(logic.andNot(present, all), Ghosts::isMovers));
    }

    /** As {@link #before}, with any number of threads making the move. */
    int beforeMany(int set) {
      if (!isPlain()) {
        return before(set);
      }
      repeated = repeated == null ? alternatives.get(0).repeated() : repeated;
      return repeated.before(set);
    }

    /** As {@link #beforeMany}, with each thread going on to its end before the next starts. */
    int beforeWholeRuns(int set) {
      if (routes == null) {
        List<Relation> found = new ArrayList<>();
        if (isPlain()) {
          extend(alternatives.get(0), List.of(stage), found);
        }
        routes = found.stream().map(Relation::repeated).toList();
      }
      return routes.stream().mapToInt(route -> route.before(set)).reduce(set, theory.logic::or);
    }

    /** What a certificate says of one move, of many, or of many and then whole runs. */
    List<Proof.Leg> legs(boolean many, boolean wholeRuns) {
      return Stream.concat(Stream.of(List.of(stage)), wholeRuns ? runs.stream() : Stream.empty())
          .map(
              stages ->
                  new Proof.Leg(stages, many && isPlain() ? Proof.Pace.REPEATED : Proof.Pace.ONCE))
          .toList();
    }

    private void extend(Relation sofar, List<Stage> path, List<Relation> found) {
      List<Help> onward =
          census.transitions(path.get(path.size() - 1)).stream()
              .filter(way -> !way.isFault() && way.to().counter != null && !path.contains(way.to()))
              .map(Transition::to)
              .distinct()
              .flatMap(next -> of(next).stream())
              .filter(Help::isPlain)
              .toList();
      for (Help next : onward) {
        if (found.size() < MOST_ROUTES) {
          Relation longer = sofar.then(next.alternatives.get(0));
          found.add(longer);
          runs.add(Stream.concat(path.stream(), Stream.of(next.stage)).toList());
          extend(longer, runs.get(runs.size() - 1), found);
        }
      }
    }
  }

  private final Theory theory;
  private final Census census;
  private final Guards guards;
  private final Set<Expr> read;
  private final Mode mode;
  private final boolean surely;

  private final Map<Stage, List<Help>> helps = new HashMap<>();
  private boolean isExact = true;

  /**
   * @param goals those that it is to help with, other than guards
   */
  Helpers(Guards guards, List<Expr> goals, Mode mode) {
    theory = guards.theory;
    this.guards = guards;
    this.mode = mode;
    surely = mode != Mode.POSSIBLY;
    census = theory.census;
    read =
        Cells.of(
            Stream.concat(guards.all().values().stream(), goals.stream())
                .map(census::ground)
                .toList());
  }

  /** Whether the moves so far are all that threads can really do, and no more. */
  boolean isExact() {
    return isExact;
  }

  /** The moves that may change some cells. */
  List<Help> changing(Collection<Expr> cells) {
    return cells.stream()
        .flatMap(cell -> guards.waysThatWrite(List.of(cell)).stream())
        .map(Transition::from)
        .distinct()
        .flatMap(stage -> of(stage).stream())
        .toList();
  }

  private List<Help> of(Stage stage) {
    return helps.computeIfAbsent(stage, key -> surely ? sureHelp(stage) : possibleHelp(stage));
  }

  private List<Help> possibleHelp(Stage stage) {
    List<Help> found = new ArrayList<>();
    for (Transition way : census.transitions(stage)) {
      Optional<Relation> move = relation(List.of(way));
      move.ifPresent(pairs -> found.add(new Help(stage, List.of(chooseLocals(pairs)))));
    }
    return found;
  }

  private List<Help> sureHelp(Stage stage) {
    Silence silence = stage.silence;
    if (stage.isEntrance()) {
      return census.gateways(stage).stream().flatMap(gateway -> newCall(gateway).stream()).toList();
    }
    List<Optional<Relation>> alternatives = new ArrayList<>();
    census.gateways(stage).forEach(gateway -> alternatives.add(relation(gateway.ordinaryWays())));
    for (Transition way : census.departures(stage)) {
      if (census.isOrdinary(way)) {
        alternatives.add(relation(List.of(way)));
      }
    }
    if (stage.counter == null || alternatives.isEmpty()) {
      return List.of();
    }
    if (alternatives.contains(Optional.<Relation>empty()) || !census.termination.canMoveOn(stage)) {
      isExact = false;
      return List.of();
    }
    List<Relation> all = alternatives.stream().map(Optional::orElseThrow).toList();
    return mode == Mode.FROM_THE_START && silence.isFree() && all.size() == stage.steps.size()
        ? all.stream().map(one -> new Help(stage, List.of(one))).toList()
        : List.of(new Help(stage, all));
  }

  /** A call yet to come can have whatever arguments help. */
  private Optional<Help> newCall(Gateway entrance) {
    Optional<Relation> move = relation(entrance.ordinaryWays());
    Optional<Integer> approach =
        census.approach(entrance).map(theory::where).map(theory.solver::surely);
    if (approach.isPresent()) {
      move =
          move.map(pairs -> chooseLocals(pairs.map(set -> theory.logic.and(set, approach.get()))));
    } else if (entrance.stage().silence.isDecided()) {
      isExact = false;
      return Optional.empty();
    }
    return move.map(pairs -> new Help(entrance.stage(), List.of(pairs)));
  }

  private Relation chooseLocals(Relation move) {
    return move.map(pairs -> theory.solver.forSome(pairs, Ghosts::isMovers));
  }

  /** Going any of some ways, with opaque code choosing as it helps. Empty if it is not linear. */
  private Optional<Relation> relation(List<Transition> ways) {
    Solver solver = theory.solver;
    Relation any = Relation.empty(solver);
    for (Transition way : ways) {
      Optional<Relation> move =
          Relation.assigning(solver, guards.going(way), theory.assignments(way, read));
      if (move.isEmpty()) {
        isExact = false;
        return move;
      }
      any = any.or(move.get().map(this::settled));
    }
    return Optional.of(any);
  }

  private int settled(int pairs) {
    Solver solver = theory.solver;
    int known = surely ? solver.surely(pairs) : solver.possibly(pairs);
    isExact &= known == pairs || !surely;
    return solver.forSome(known, Expr.Guess.class::isInstance);
  }
}
