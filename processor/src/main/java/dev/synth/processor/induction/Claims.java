package dev.synth.processor.induction;

import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.logic.Expr;
import dev.synth.processor.logic.Exprs;
import dev.synth.processor.logic.Formula;
import dev.synth.processor.logic.Operator;
import dev.synth.processor.logic.Region;
import dev.synth.processor.logic.Requirement;
import dev.synth.processor.logic.Subterms;
import dev.synth.processor.program.Program;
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
 * @param possibilities each p of an {@code AG EF p}
 */
public record Claims(
    List<Claim> initially,
    List<Claim> invariants,
    List<Claim> possibilities,
    List<Promise> promises) {

  /** A condition, and the spec that it is part of. */
  public record Claim(Expr condition, Requirement spec) {}

  /**
   * That whoever wants a place gets in.
   *
   * @param thread the one that it is about, or {@link Formula.Movers#EVERY}
   * @param isPersonal false if it is enough that somebody gets in
   */
  public record Promise(Region.Waiting place, int thread, boolean isPersonal, Requirement spec) {}

  /**
   * Sorts specs.
   *
   * @throws Refusal for those of any other form
   */
  public static Claims of(List<Requirement> specs) {
    Claims claims =
        new Claims(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<Problem> problems = new ArrayList<>();
    for (Requirement spec : specs) {
      if (!claims.sort(spec.formula(), false, spec)) {
        problems.add(
            Problem.error(
                Tag.UNSUPPORTED,
                spec.position(),
                "this spec cannot be proved for any number of callers: "
                    + spec.text()
                    + "\nThe forms that can are AG p, AG EF p, initially(p), and AG (wants(place) ->"
                    + " AF inside(place)) for some or for each caller, where p speaks of shared"
                    + " fields and of who is inside. Say it in one of those, or use only thread"
                    + " methods"));
      }
    }
    if (!problems.isEmpty()) {
      throw new Refusal(problems);
    }
    return claims;
  }

  private boolean sort(Formula formula, boolean always, Requirement spec) {
    if (formula instanceof Formula.And and) {
      return and.parts().stream().allMatch(part -> sort(part, always, spec));
    } else if (formula instanceof Formula.Atom atom) {
      Exprs.conjuncts(atom.condition())
          .forEach(part -> (always ? invariants : initially).add(new Claim(part, spec)));
      return isAboutState(atom.condition(), always);
    } else if (formula instanceof Formula.Until until && until.isAlways()) {
      return sort(until.hold(), true, spec);
    }
    Optional<Expr> possible = eventually(formula, Formula.Quantifier.E);
    if (always && possible.isPresent()) {
      possibilities.add(new Claim(possible.get(), spec));
      return isAboutState(possible.get(), false);
    }
    return always
        && formula instanceof Formula.Or or
        && or.parts().size() == 2
        && (promise(or.parts().get(0), or.parts().get(1), spec)
            || promise(or.parts().get(1), or.parts().get(0), spec));
  }

  private static Optional<Expr> eventually(Formula formula, Formula.Quantifier quantifier) {
    return formula instanceof Formula.Until until
            && until.quantifier() == quantifier
            && !until.weak()
            && until.hold() instanceof Formula.Atom hold
            && Exprs.isTrue(hold.condition())
            && until.goal() instanceof Formula.Atom goal
        ? Optional.of(goal.condition())
        : Optional.empty();
  }

  private static boolean isAboutState(Expr condition, boolean mayCountWaiters) {
    return Subterms.of(condition).stream()
        .noneMatch(
            part ->
                part instanceof Expr.LocalOf
                    || part instanceof Expr.Self
                    || (Subterms.regionOf(part) instanceof Region.Waiting
                        && !(mayCountWaiters && part instanceof Expr.Count)));
  }

  private boolean promise(Formula premise, Formula conclusion, Requirement spec) {
    Expr goal = eventually(conclusion, Formula.Quantifier.A).orElse(Exprs.FALSE);
    if (!(premise instanceof Formula.Atom atom) || !Subterms.isSmall(goal)) {
      return false;
    }
    Expr wants = Exprs.not(atom.condition());
    Expr query =
        wants instanceof Expr.Binary binary && wants.equals(anyIn(binary.left()))
            ? binary.left()
            : wants;
    if (!(Subterms.regionOf(query) instanceof Region.Waiting place)) {
      return false;
    }
    Region inside = new Region.Inside(place.method(), place.label());
    boolean isPersonal =
        query instanceof Expr.At at && goal.equals(new Expr.At(inside, at.thread()));
    Expr who = query instanceof Expr.At at ? at.thread() : null;
    int thread = who instanceof Expr.Constant number ? (int) number.value() : Formula.Movers.EVERY;
    promises.add(new Promise(place, thread, isPersonal, spec));
    return (isPersonal || goal.equals(anyIn(new Expr.Count(inside))))
        && (who == null || who instanceof Expr.Constant || who instanceof Expr.Self);
  }

  private static Expr anyIn(Expr count) {
    return Exprs.binary(Operator.GREATER, count, Exprs.integer(0));
  }

  /** The conditions of all the claims. */
  public List<Expr> conditions() {
    return Stream.of(initially, invariants, possibilities)
        .flatMap(List::stream)
        .map(Claim::condition)
        .toList();
  }

  /** The thread methods whose threads the claims do not treat alike. */
  public Set<String> namedThreads(Program program) {
    Set<String> named = new HashSet<>();
    Subterms.of(conditions()).stream()
        .filter(Expr.At.class::isInstance)
        .forEach(at -> named.add(((Expr.At) at).region().method()));
    Map<Region.Waiting, Set<Integer>> threads = new HashMap<>();
    promises.forEach(
        promise ->
            threads.computeIfAbsent(promise.place(), key -> new HashSet<>()).add(promise.thread()));
    threads.forEach(
        (place, some) -> {
          if (!some.contains(Formula.Movers.EVERY)
              && some.size() < program.routine(place.method()).threads()) {
            named.add(place.method());
          }
        });
    return named;
  }
}
