package dev.synth.processor.induction;

import dev.synth.processor.bdd.Cells;
import dev.synth.processor.bdd.Diagrams;
import dev.synth.processor.census.Census;
import dev.synth.processor.census.Gateway;
import dev.synth.processor.census.Proof;
import dev.synth.processor.census.Stage;
import dev.synth.processor.census.Theory;
import dev.synth.processor.census.Transition;
import dev.synth.processor.diagnostic.Status;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Notation;
import dev.synth.processor.logic.Subterms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** Looks for states that the invariants allow but that the guarantees do not. */
final class Progress {
  /**
   * Some such states.
   *
   * @param isExact whether they really are that bad, rather than not proved good
   */
  record Trap(int states, boolean isExact, String what) {
    /** For a step to which a thread's locals may never let it come in those states. */
    Trap inexact() {
      return new Trap(states, false, what);
    }
  }

  private static final int SHORT_ARRAY = 3;

  /** The routes that it has found, for the certificate. */
  final Map<Gateway, List<Proof.Leg>> rescues = new HashMap<>();

  final IdentityHashMap<Expr, List<Proof.Leg>> recoveries = new IdentityHashMap<>();

  final Settling settling;

  private final Theory theory;
  private final Census census;
  private final Diagrams logic;
  private final Map<Gateway, Expr> guards;
  private final Helpers helpers;
  private final boolean isThorough;

  /**
   * @param isThorough whether to search with the costly moves of threads whose arguments are summed
   */
  Progress(Theory theory, Map<Gateway, Expr> guards, List<Expr> goals, boolean isThorough) {
    this.isThorough = isThorough;
    this.theory = theory;
    this.guards = guards;
    census = theory.census;
    logic = theory.logic;
    helpers = new Helpers(theory, guards, goals, true);
    settling = new Settling(theory, guards);
  }

  /** The states in which a thread waits for good, other than to get into an operation. */
  List<Trap> stuck(Status status) {
    List<Trap> traps = new ArrayList<>();
    List<Gateway> gateways = List.copyOf(guards.keySet());
    status.begin("proving that nobody is stuck", "steps");
    for (int index = 0; index < gateways.size(); index++) {
      status.reached(index, gateways.size());
      Gateway gateway = gateways.get(index);
      Expr guard = Objects.requireNonNull(guards.get(gateway));
      if (!gateway.stage().isEntrance() && !Exprs.isTrue(guard)) {
        int present = theory.where(census.ofWaiter(census.presence(gateway.stage())));
        int free = theory.where(census.ofWaiter(guard));
        outOfReach(
                free,
                present,
                stage -> stage != gateway.stage(),
                gateway + " could wait for ever",
                legs -> rescues.put(gateway, legs))
            .map(trap -> census.silence(gateway.stage()).isDecided() ? trap.inexact() : trap)
            .ifPresent(traps::add);
      }
      if (traps.size() == 1
          && Fatalities.needsADeath(theory, theory.feasible(traps.get(0).states()))) {
        break;
      }
    }
    return traps;
  }

  /** The states from which a condition can no longer come about. */
  Optional<Trap> impossible(Claims.Claim claim) {
    String what = Notation.show(claim.condition()) + " could become impossible";
    return outOfReach(
        theory.where(claim.condition()),
        Diagrams.TRUE,
        stage -> true,
        what,
        legs -> recoveries.put(claim.condition(), legs));
  }

  private Optional<Trap> outOfReach(
      int goal, int among, Predicate<Stage> mayHelp, String what, Consumer<List<Proof.Leg>> found) {
    int sure = theory.solver.surely(goal);
    int settled = settling.settled(among, mayHelp);
    IntUnaryOperator missed =
        reached -> theory.modest(theory.feasible(logic.andNot(settled, reached)));
    Horizon horizon =
        Horizon.of(
            theory,
            helpers,
            sure,
            mayHelp.and(stage -> isThorough || !changesSum(stage)),
            reached -> Fatalities.needsADeath(theory, missed.applyAsInt(reached)));
    int bad = missed.applyAsInt(horizon.states());
    if (bad == Diagrams.FALSE) {
      found.accept(horizon.legs());
      return Optional.empty();
    }
    int doubtful = horizon.isComplete() ? among : settled;
    int states = theory.solver.forSome(logic.andNot(doubtful, horizon.states()), Cells::isPrivate);
    boolean isExact =
        horizon.isComplete()
            && isThorough
            && helpers.isExact()
            && sure == goal
            && theory.solver.cells(goal).stream().noneMatch(Cells::isPrivate);
    return Optional.of(new Trap(states, isExact, what + Failure.with(theory, bad)));
  }

  private boolean changesSum(Stage stage) {
    return census.sums().stream()
        .anyMatch(
            sum ->
                census.transitions(stage).stream()
                    .anyMatch(way -> way.written().contains(new Expr.Read(sum.total()))));
  }

  /**
   * The states from which a thread that simply returns, or cannot but throw, breaks an invariant.
   */
  List<Trap> slips(Preconditions preconditions) {
    List<Trap> traps = new ArrayList<>();
    for (Stage stage : census.stages()) {
      for (Transition way : census.departures(stage)) {
        boolean mayBreak = way.isFault() && !(census.isOrdinary(way) && census.isOrdinary(stage));
        for (Expr invariant : mayBreak ? List.<Expr>of() : preconditions.touched(way)) {
          int bad =
              theory.solver.forSome(
                  logic.andNot(theory.canGo(way), theory.where(way.after(invariant))),
                  Cells::isPrivate);
          if (theory.isPossible(bad)) {
            traps.add(
                new Trap(
                    bad,
                    false,
                    stage.group.name()
                        + (way.isFault() ? " could throw" : " could return")
                        + " at a bad time"));
          }
        }
      }
    }
    return traps;
  }

  /** Whether some operation's way in is proved never to open, whatever the inputs and the calls. */
  static Optional<Gateway> neverOpen(Theory theory, Map<Gateway, Expr> guards) {
    Helpers helpers = new Helpers(theory, guards, List.of(), false);
    IntPredicate isReached = states -> theory.initialAmong(states) != Diagrams.FALSE;
    for (Map.Entry<Gateway, Expr> entry : guards.entrySet()) {
      // "For some index" grows exponentially with the length of an array of wide numbers.
      if (entry.getKey().stage().isEntrance()
          && !Exprs.isTrue(entry.getValue())
          && !isWide(entry.getValue())) {
        int open =
            theory.solver.forSome(
                theory.solver.possibly(theory.where(entry.getValue())), Cells::isPrivate);
        Horizon horizon = Horizon.of(theory, helpers, open, stage -> true, isReached);
        if (horizon.isComplete() && helpers.isExact() && !isReached.test(horizon.states())) {
          return Optional.of(entry.getKey());
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isWide(Expr guard) {
    return Subterms.of(guard).stream()
        .anyMatch(part -> Cells.at(part).size() > SHORT_ARRAY && part.type().isIntegral());
  }
}
