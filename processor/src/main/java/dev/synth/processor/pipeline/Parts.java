package dev.synth.processor.pipeline;

import dev.synth.Semantics;
import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.logic.Subterms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Splits a class into groups of thread methods that share no field and no conjunct of a spec.
 *
 * <p>To one group, the moves of another are stuttering. Under weak fairness they cannot keep it
 * from moving either, so what holds of each group alone holds of them together. That is not so for
 * a next operator, which counts everybody's steps, or without fairness.
 */
final class Parts {
  /** Some thread methods, with the conjuncts that are about them. */
  record Part(UserClass owner, List<Requirement> specs) {}

  private record Conjunct(Requirement spec, Formula formula, Set<Object> subjects) {}

  private Parts() {}

  /** A single part if the class cannot be split. */
  static List<Part> of(UserClass owner, List<Requirement> specs) {
    boolean hasNext =
        Subterms.subformulas(specs.stream().map(Requirement::formula).toList()).stream()
            .anyMatch(Formula.Next.class::isInstance);
    List<Set<Object>> groups = new ArrayList<>();
    for (Method method : owner.methods(Method.Role.THREAD)) {
      Set<Object> subjects = new HashSet<>(Footprint.ofNodes(owner, method.nodes()).touched());
      subjects.add(method.key());
      join(groups, subjects);
    }
    List<Conjunct> conjuncts = new ArrayList<>();
    if (!hasNext && owner.semantics() == Semantics.FAIR) {
      specs.forEach(
          spec ->
              split(spec.formula())
                  .forEach(
                      part ->
                          conjuncts.add(
                              new Conjunct(spec, part, subjects(Subterms.atoms(List.of(part)))))));
      conjuncts.forEach(conjunct -> join(groups, conjunct.subjects()));
      groups.removeIf(group -> group.stream().noneMatch(String.class::isInstance));
    }
    if (conjuncts.isEmpty() || groups.size() < 2) {
      return List.of(new Part(owner, specs));
    }
    List<Set<Object>> ordered =
        owner.methods(Method.Role.THREAD).stream()
            .map(method -> groupOf(Set.of(method.key()), groups))
            .distinct()
            .toList();
    return ordered.stream()
        .map(
            group ->
                part(
                    owner,
                    specs,
                    group,
                    conjuncts.stream()
                        .filter(conjunct -> groupOf(conjunct.subjects(), ordered).equals(group))
                        .toList()))
        .toList();
  }

  /** What is about no thread at all goes with the first group. */
  private static Set<Object> groupOf(Set<Object> subjects, List<Set<Object>> groups) {
    return groups.stream()
        .filter(group -> !Collections.disjoint(group, subjects))
        .findFirst()
        .orElse(groups.get(0));
  }

  private static void join(List<Set<Object>> groups, Set<Object> subjects) {
    Set<Object> joined = new HashSet<>(subjects);
    groups.stream().filter(group -> !Collections.disjoint(group, subjects)).forEach(joined::addAll);
    groups.removeIf(joined::containsAll);
    groups.add(joined);
  }

  private static List<Formula> split(Formula formula) {
    if (formula instanceof Formula.And and) {
      return and.parts().stream().flatMap(part -> split(part).stream()).toList();
    } else if (formula instanceof Formula.Atom atom) {
      return Exprs.conjuncts(atom.condition()).stream().<Formula>map(Formula.Atom::new).toList();
    } else if (formula instanceof Formula.Until until && until.isAlways()) {
      return split(until.hold()).stream().map(Formula::always).toList();
    }
    return List.of(formula);
  }

  /** The shared fields, and the keys of the methods, that some conditions are about. */
  private static Set<Object> subjects(List<Expr> conditions) {
    Set<Object> subjects = new HashSet<>();
    for (Expr part : Subterms.of(conditions)) {
      Optional.ofNullable(Subterms.regionOf(part))
          .ifPresent(region -> subjects.add(region.method()));
      Optional.ofNullable(Subterms.variableOf(part))
          .ifPresent(variable -> subjects.add(variable.isShared() ? variable : variable.method()));
    }
    return subjects;
  }

  private static Part part(
      UserClass owner, List<Requirement> specs, Set<Object> group, List<Conjunct> conjuncts) {
    List<Requirement> own = new ArrayList<>();
    for (Requirement spec : specs) {
      List<Formula> formulas =
          conjuncts.stream()
              .filter(conjunct -> conjunct.spec().position().equals(spec.position()))
              .map(Conjunct::formula)
              .toList();
      List<Requirement.Premise> premises =
          spec.premises().stream()
              .filter(premise -> group.containsAll(subjects(List.of(premise.condition()))))
              .toList();
      if (!formulas.isEmpty()) {
        own.add(new Requirement(spec.text(), spec.position(), new Formula.And(formulas), premises));
      }
    }
    List<Method> methods =
        owner.methods().stream()
            .filter(method -> !method.isStepped() || group.contains(method.key()))
            .toList();
    return new Part(owner.withMethods(methods), own);
  }
}
