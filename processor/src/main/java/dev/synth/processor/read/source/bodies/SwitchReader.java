package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.type.TypeMirror;

/** Reads the selectors and labels of switches, and whole switch expressions. */
final class SwitchReader {
  private final Subject subject;
  private final Names names;
  private final Variables variables;
  private final TermReader terms;

  SwitchReader(Subject subject, Variables variables, TermReader terms) {
    this.subject = subject;
    this.names = subject.names();
    this.variables = variables;
    this.terms = terms;
  }

  Term read(SwitchExpressionTree choice) {
    Tree selector = choice.getExpression();
    List<? extends CaseTree> cases = choice.getCases();
    if (subject.hidesArms(choice)) {
      return hidden(selector, cases);
    }
    Type type = names.typing().modelOf(selector);
    List<Term.Select.Arm> arms = new ArrayList<>();
    for (CaseTree arm : cases.subList(0, cases.size() - 1)) {
      // An opaque selector can have any value, so any distinct numbers do for its labels.
      List<Expr.Constant> values =
          type == null
              ? List.of(new Expr.Constant(Type.INT, arms.size(), null))
              : values(arm, type);
      arms.add(new Term.Select.Arm(values, result(arm)));
    }
    // Without a default the labels cover everything, so the last arm takes what is left.
    Term otherwise = result(cases.get(cases.size() - 1));
    return terms.typed(
        choice, new Term.Select(selector(selector, cases), List.copyOf(arms), otherwise));
  }

  Term hidden(Tree selector, List<? extends CaseTree> cases) {
    return new Term.Opaque(
        Effect.CALL, Terms.HIDDEN_ARMS, List.of(terms.read(selector)), variables.assignedIn(cases));
  }

  Term selector(Tree selector, List<? extends CaseTree> cases) {
    Term term = terms.read(selector);
    return names.typing().modelOf(selector) == null
        ? Opaques.of(Effect.ACCESS, isOnStrings(selector, cases) ? "hashCode" : "", term)
        : term;
  }

  boolean isOnStrings(Tree selector, List<? extends CaseTree> cases) {
    TypeMirror type = names.typing().of(selector);
    return JavaTypes.isKnown(type)
        ? JavaTypes.isString(type)
        : cases.stream()
            .flatMap(arm -> arm.getExpressions().stream())
            .anyMatch(label -> names.constant(label) instanceof String);
  }

  /** The values of a case's labels, in the selector's type. */
  List<Expr.Constant> values(CaseTree arm, Type type) {
    List<Expr.Constant> values = new ArrayList<>();
    for (Tree label : arm.getExpressions()) {
      Optional<Expr.Constant> value =
          type instanceof Type.Enumeration choices
              ? Optional.of(choices.constants().indexOf(Syntax.name(label)))
                  .filter(ordinal -> ordinal >= 0)
                  .map(ordinal -> new Expr.Constant(type, ordinal, null))
              : names.literal(label).map(it -> new Expr.Constant(type, it.value(), it.name()));
      value.ifPresentOrElse(
          values::add,
          () ->
              subject
                  .problems()
                  .refuse(
                      label,
                      "cannot find the value of the label `%s`; use a constant of %s"
                          .formatted(subject.file().text(label), type)));
    }
    return List.copyOf(values);
  }

  private Term result(CaseTree arm) {
    return arm.getBody() instanceof ThrowTree thrown
        ? Opaques.of(Effect.THROW, "", terms.read(thrown.getExpression()))
        : terms.read(arm.getBody());
  }
}
