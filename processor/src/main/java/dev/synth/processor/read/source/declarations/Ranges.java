package dev.synth.processor.read.source.declarations;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Syntax;
import java.util.Optional;

/** Reads {@code @Range} from trees, since locals have no elements. */
public final class Ranges {
  private final Subject subject;

  public Ranges(Subject subject) {
    this.subject = subject;
  }

  private Optional<AnnotationTree> on(VariableTree variable) {
    return variable.getModifiers().getAnnotations().stream()
        .filter(annotation -> subject.isMark(annotation, Mark.RANGE))
        .map(AnnotationTree.class::cast)
        .findFirst();
  }

  /** A variable's domain: all of its type unless it has a valid range. */
  public Domain domain(VariableTree variable, Type type) {
    Domain whole = type.domain();
    AnnotationTree range = on(variable).orElse(null);
    if (range == null) {
      return whole;
    }
    long min = end(range, "min", Long.MIN_VALUE, whole.min());
    long max = end(range, "max", Long.MAX_VALUE, whole.max());
    if (!type.isIntegral()) {
      refuse(variable, "needs an integral type, not " + type + "; remove it");
    } else if (!whole.contains(min) || !whole.contains(max)) {
      refuse(variable, "goes beyond " + type + "; keep it within " + whole + ", or widen the type");
    } else if (min > max) {
      refuse(variable, "is empty; make min, " + min + ", no greater than max, " + max);
    } else {
      return new Domain(min, max);
    }
    return whole;
  }

  public void refuse(VariableTree variable, String complaint) {
    on(variable)
        .ifPresent(
            range ->
                subject
                    .problems()
                    .refuse(range, "the @Range of `" + variable.getName() + "` " + complaint));
  }

  private long end(AnnotationTree range, String member, long unbounded, long ofType) {
    for (Tree argument : range.getArguments()) {
      if (argument instanceof AssignmentTree pair
          && Syntax.name(pair.getVariable()).equals(member)) {
        Optional<Expr.Constant> value =
            JavaTypes.model(subject.names().constant(pair.getExpression()), null);
        if (value.isEmpty()) {
          subject.problems().refuse(argument, "the " + member + " of a @Range must be a constant");
        }
        return value.map(Expr.Constant::value).filter(end -> end != unbounded).orElse(ofType);
      }
    }
    return ofType;
  }
}
