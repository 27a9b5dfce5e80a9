package dev.synth.processor.induction.audit;

import dev.synth.processor.induction.audit.Obligations.Goal;
import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Census;
import dev.synth.processor.induction.census.Endings;
import dev.synth.processor.induction.census.Group;
import dev.synth.processor.induction.census.Proof;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Requirement;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Each {@code AF p} holds: on one thread's own way, or by a descent. */
final class Eventualities {
  private final Guarded guarded;
  private final Prover prover;
  private final Census census;
  private final Stays stays;
  private final Courses courses;
  private final Map<Expr, List<Proof.Descent>> descents;
  private final Set<Group> finishing = new HashSet<>();

  Eventualities(
      Guarded guarded, Prover prover, Stays stays, Map<Expr, List<Proof.Descent>> descents) {
    this.guarded = guarded;
    this.prover = prover;
    this.stays = stays;
    this.descents = descents;
    census = guarded.census;
    courses = new Courses(guarded, stays::passes);
  }

  void check(List<Goal> goals) {
    for (Goal goal : goals) {
      prover.require(
          census.program().isFair() && !census.program().hasOperations() && holds(goal),
          () -> "nothing shows that every run keeps " + goal.spec().text());
    }
  }

  private boolean holds(Goal goal) {
    List<Proof.Descent> offered = descents.getOrDefault(goal.condition(), List.of());
    Optional<List<Group>> ending = Endings.groups(census, goal.condition());
    if (ending.isPresent()
        && Exprs.isTrue(goal.premise())
        && ending.get().stream().allMatch(group -> finishes(group, goal.spec(), offered))) {
      return true;
    }
    return Courses.subject(goal)
            .map(
                at ->
                    census.group(at.region().method(), (int) ((Expr.Constant) at.thread()).value()))
            .filter(group -> courses.holds(group, goal))
            .isPresent()
        || descends(goal, offered);
  }

  private boolean finishes(Group group, Requirement spec, List<Proof.Descent> offered) {
    Expr done = new Expr.At(new Region.Done(group.routine().key()), Exprs.integer(0));
    if (!finishing.contains(group)
        && (courses.holds(group, new Goal(spec, false, Exprs.TRUE, done))
            || descends(new Goal(spec, false, Exprs.TRUE, Endings.of(group)), offered))) {
      finishing.add(group);
    }
    return finishing.contains(group);
  }

  private boolean descends(Goal goal, List<Proof.Descent> offered) {
    Vocabulary vocabulary = new Vocabulary(census);
    if (!vocabulary.isOfState(goal.premise()) || !vocabulary.isOfState(goal.condition())) {
      return false;
    }
    Set<Expr> read = Cells.of(List.of(census.ground(goal.condition())));
    return offered.stream()
        .filter(descent -> descent.cells().containsAll(read))
        .anyMatch(
            descent ->
                new Projection(guarded, prover, descent)
                    .leadsTo(
                        goal,
                        stage -> stays.passes(stage) ? Diagrams.FALSE : stays.mayStay(stage)));
  }
}
