package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.induction.census.Endings;
import dev.synth.processor.induction.census.History;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The specs, sorted into the forms that induction can prove.
 *
 * @param possibilities each {@code EF p}
 * @param eventualities each {@code AF p} that is not a promise
 * @param orders each {@code A[p W q]} that takes a bit of history
 */
public record Claims(
    List<Claim> initially,
    List<Claim> invariants,
    List<Demand> possibilities,
    List<Promise> promises,
    List<Demand> eventualities,
    List<Order> orders) {

  /** A condition, and the spec that it is part of. */
  public record Claim(Expr condition, Requirement spec) {}

  /**
   * That a goal can, or will, come about.
   *
   * @param premise the states from which
   * @param isInitial whether only from the initial state
   */
  public record Demand(Expr premise, Expr goal, boolean isInitial, Requirement spec) {}

  /** That a condition holds for as long as a watch is in force. */
  public record Order(History.Watch watch, Expr hold, Requirement spec) {}

  /**
   * That whoever wants a place gets in.
   *
   * @param thread the one that it is about, or {@link Formula.Movers#EVERY}
   * @param isPersonal false if it is enough that somebody gets in
   */
  public record Promise(Region.Waiting place, int thread, boolean isPersonal, Requirement spec) {}

  /** Where a formula must hold: at the start, or wherever a premise does. */
  private record Scope(boolean isInitial, Expr premise, Requirement spec) {
    Demand demand(Expr goal) {
      return new Demand(premise, goal, isInitial, spec);
    }
  }

  private Claims() {
    this(
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  /** Whether a spec about thread methods has a form that induction takes. */
  public static boolean canSort(Requirement spec) {
    return new Claims().sort(spec.formula(), new Scope(true, Exprs.TRUE, spec));
  }

  /**
   * Sorts specs.
   *
   * @throws Refusal for those of any other form
   */
  public static Claims of(List<Requirement> specs, boolean hasOperations) {
    Claims claims = new Claims();
    List<Problem> problems = new ArrayList<>();
    for (Requirement spec : specs) {
      int known = claims.eventualities.size();
      if (!claims.sort(spec.formula(), new Scope(true, Exprs.TRUE, spec))
          || (hasOperations && claims.eventualities.size() > known)) {
        problems.add(
            Problem.error(
                Tag.UNSUPPORTED,
                spec.position(),
                "this spec cannot be proved for any number of callers: "
                    + spec.text()
                    + "\nThe forms that can are AG p, initially(p), EF p and A[p W q], the last two"
                    + " also under AG or AG (r -> ...), and AG (wants(place) -> AF inside(place))"
                    + " for some or for each caller, where p, q and r speak of shared fields and of"
                    + " who is inside. Say it in one of those, or use only thread methods"));
      }
    }
    if (!problems.isEmpty()) {
      throw new Refusal(problems);
    }
    return claims;
  }

  private boolean sort(Formula formula, Scope scope) {
    if (formula instanceof Formula.And and) {
      return and.parts().stream().allMatch(part -> sort(part, scope));
    } else if (formula instanceof Formula.Atom atom) {
      return state(atom.condition(), scope);
    } else if (formula instanceof Formula.Or or) {
      return !scope.isInitial && implication(or, scope);
    }
    if (!(formula instanceof Formula.Until until)) {
      return false;
    } else if (until.isAlways() && Exprs.isTrue(scope.premise)) {
      return sort(until.hold(), new Scope(false, Exprs.TRUE, scope.spec));
    }
    if (!(until.hold() instanceof Formula.Atom hold && until.goal() instanceof Formula.Atom goal)) {
      return false;
    } else if (until.quantifier() == Formula.Quantifier.A) {
      return order(hold.condition(), goal.condition(), scope)
          && (until.weak() || eventuality(scope.demand(goal.condition())));
    }
    possibilities.add(scope.demand(goal.condition()));
    return !until.weak()
        && Exprs.isTrue(hold.condition())
        && isAboutState(scope.premise, goal.condition());
  }

  private boolean state(Expr condition, Scope scope) {
    for (Expr part : Exprs.conjuncts(condition)) {
      (scope.isInitial ? initially : invariants)
          .add(new Claim(Exprs.or(Exprs.not(scope.premise), part), scope.spec));
    }
    return isAboutState(scope.premise) && speaksOf(condition, !scope.isInitial);
  }

  private boolean implication(Formula.Or or, Scope scope) {
    Expr premise = scope.premise;
    List<Formula> temporal = new ArrayList<>();
    for (Formula part : or.parts()) {
      if (part instanceof Formula.Atom atom) {
        premise = Exprs.and(premise, Exprs.not(atom.condition()));
      } else {
        temporal.add(part);
      }
    }
    return temporal.size() == 1 && sort(temporal.get(0), new Scope(false, premise, scope.spec));
  }

  private boolean order(Expr hold, Expr goal, Scope scope) {
    if (Exprs.isTrue(hold)) {
      return true;
    } else if (Exprs.isTrue(scope.premise) && (!scope.isInitial || Endings.isLasting(goal))) {
      return isAboutState(hold, goal)
          && state(Exprs.or(goal, hold), new Scope(false, Exprs.TRUE, scope.spec));
    }
    Expr opens = scope.isInitial ? Exprs.FALSE : scope.premise;
    orders.add(new Order(new History.Watch(opens, goal, scope.isInitial), hold, scope.spec));
    return isAboutState(opens, hold, goal);
  }

  private boolean eventuality(Demand demand) {
    Optional<Promise> promise = promise(demand);
    promise.ifPresentOrElse(promises::add, () -> eventualities.add(demand));
    return promise.isPresent()
        || (isAboutState(demand.goal)
            && (isAboutState(demand.premise) || Errand.subject(demand).isPresent()));
  }

  static boolean isAboutState(Expr... conditions) {
    return Stream.of(conditions).allMatch(condition -> speaksOf(condition, false));
  }

  private static boolean speaksOf(Expr condition, boolean mayCountWaiters) {
    return Subterms.of(condition).stream()
        .noneMatch(
            part ->
                part instanceof Expr.LocalOf
                    || part instanceof Expr.Self
                    || (Subterms.regionOf(part) instanceof Region.Waiting
                        && !(mayCountWaiters && part instanceof Expr.Count)));
  }

  private static Optional<Promise> promise(Demand demand) {
    Expr wants = demand.premise;
    Expr goal = demand.goal;
    Expr query =
        wants instanceof Expr.Binary binary
                && binary.left() instanceof Expr.Count count
                && wants.equals(anyIn(count))
            ? count
            : wants;
    if (!(Subterms.regionOf(query) instanceof Region.Waiting place) || !Subterms.isSmall(goal)) {
      return Optional.empty();
    }
    Region inside = new Region.Inside(place.method(), place.label());
    boolean isPersonal =
        query instanceof Expr.At at && goal.equals(new Expr.At(inside, at.thread()));
    Expr who = query instanceof Expr.At at ? at.thread() : null;
    int thread = who instanceof Expr.Constant number ? (int) number.value() : Formula.Movers.EVERY;
    return (isPersonal || goal.equals(anyIn(new Expr.Count(inside))))
            && (who == null || who instanceof Expr.Constant || who instanceof Expr.Self)
        ? Optional.of(new Promise(place, thread, isPersonal, demand.spec))
        : Optional.empty();
  }

  private static Expr anyIn(Expr count) {
    return Exprs.binary(Operator.GREATER, count, Exprs.integer(0));
  }

  /** The conditions of all the claims, but for those of a thread's own way. */
  public List<Expr> conditions() {
    List<Expr> conditions = new ArrayList<>();
    Stream.concat(initially.stream(), invariants.stream())
        .forEach(claim -> conditions.add(claim.condition));
    Stream.concat(
            possibilities.stream(),
            eventualities.stream().filter(demand -> Errand.subject(demand).isEmpty()))
        .forEach(demand -> conditions.addAll(List.of(demand.premise, demand.goal)));
    orders.forEach(
        order -> conditions.addAll(List.of(order.watch.opens(), order.watch.closes(), order.hold)));
    return conditions;
  }

  /** The thread methods whose threads the claims do not treat alike. */
  public Set<String> namedThreads(Program program) {
    Set<String> named = new HashSet<>();
    Subterms.of(conditions()).stream()
        .filter(Expr.At.class::isInstance)
        .forEach(at -> named.add(((Expr.At) at).region().method()));
    Map<Map.Entry<String, Object>, Set<Integer>> alike = new HashMap<>();
    for (Promise promise : promises) {
      alike
          .computeIfAbsent(Map.entry(promise.place.method(), promise.place), key -> new HashSet<>())
          .add(promise.thread);
    }
    for (Demand demand : eventualities) {
      Errand.subject(demand)
          .ifPresent(
              who ->
                  alike
                      .computeIfAbsent(Map.entry(who.method(), who.form()), key -> new HashSet<>())
                      .add(who.thread()));
    }
    alike.forEach(
        (form, some) -> {
          if (!some.contains(Formula.Movers.EVERY)
              && some.size() < program.routine(form.getKey()).threads()) {
            named.add(form.getKey());
          }
        });
    return named;
  }
}
