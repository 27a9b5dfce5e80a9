package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.PatternTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.source.declarations.Ranges;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** The model's variables for the fields and locals of one class. */
final class Variables {
  private final Subject subject;
  private final Map<VariableElement, SharedField> fields;
  private final Map<Tree, Variable> locals = new HashMap<>();

  Variables(Subject subject, Map<VariableElement, SharedField> fields) {
    this.subject = subject;
    this.fields = fields;
  }

  /** Makes the variables of a method, and returns them in source order. */
  List<Variable> declare(MethodTree method, String key) {
    List<Variable> declared = new ArrayList<>();
    Ranges ranges = new Ranges(subject);
    for (Tree tree : visibleCode(method)) {
      if (tree instanceof VariableTree local) {
        Type type = subject.names().typing().modelOf(local);
        if (type != null) {
          declared.add(add(local, local.getName(), type, ranges.domain(local, type), key));
        }
      } else if (tree instanceof EnhancedForLoopTree loop && array(loop.getExpression()) != null) {
        String name = loop.getVariable().getName() + "$index";
        declared.add(add(loop, name, Type.INT, Type.INT.domain(), key));
      }
    }
    return List.copyOf(declared);
  }

  /** The variable of a declaration, or the index of a loop over a shared array. */
  @Nullable Variable declaredBy(Tree declaration) {
    return locals.get(declaration);
  }

  /** The local or shared field that an expression names. */
  @Nullable Variable named(Tree expression) {
    Symbol symbol = subject.names().symbol(expression);
    if (symbol instanceof Symbol.Local local) {
      return locals.get(local.declaration());
    }
    SharedField shared =
        symbol instanceof Symbol.Field field && field.onThis() ? fields.get(field.element()) : null;
    return shared == null ? null : shared.variable();
  }

  @Nullable Variable array(Tree expression) {
    Variable variable = named(expression);
    return variable != null && variable.isArray() ? variable : null;
  }

  /** The locals that some of these trees assign. */
  List<Variable> assignedIn(List<? extends Tree> trees) {
    return trees.stream()
        .flatMap(tree -> Syntax.ownCode(tree).stream())
        .flatMap(tree -> Stream.ofNullable(Syntax.assigned(tree)))
        .flatMap(target -> Stream.ofNullable(named(target)))
        .filter(variable -> !variable.isShared())
        .distinct()
        .toList();
  }

  /** A pattern's variable has no assignment for the model to follow, so it stays opaque. */
  private List<Tree> visibleCode(MethodTree method) {
    Set<Tree> hidden = new HashSet<>();
    return Syntax.descendants(
        method,
        tree -> {
          if (subject.hidesArms(tree)) {
            Syntax.children(tree).stream().filter(CaseTree.class::isInstance).forEach(hidden::add);
          }
          return !(Syntax.isClosure(tree) || tree instanceof PatternTree || hidden.contains(tree));
        });
  }

  private Variable add(Tree tree, CharSequence name, Type type, Domain domain, String method) {
    int id = fields.size() + locals.size();
    Variable variable = new Variable(id, name.toString(), type, domain, Variable.SCALAR, method);
    locals.put(tree, variable);
    return variable;
  }
}
