package dev.synth.processor.read.source.declarations;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Lookup;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.SourceFile;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * The class that is being read, with the means to ask about its code and to refuse it.
 *
 * @param topLevel the outermost class around it, all of which can see its private members
 */
public record Subject(
    TypeElement type,
    ClassTree tree,
    ClassTree topLevel,
    Trees trees,
    SourceFile file,
    Names names,
    Problems problems) {

  public Subject withProblems(Problems other) {
    return new Subject(type, tree, topLevel, trees, file, names, other);
  }

  /** Where an annotation stands on a declaration. */
  public Position position(Element declaration, Mark mark) {
    return mark.on(declaration)
        .map(mirror -> trees.getTree(declaration, mirror))
        .map(file::position)
        .orElseGet(() -> file.position(declaration));
  }

  boolean isMark(AnnotationTree annotation, Mark mark) {
    return names.typeName(annotation.getAnnotationType()) instanceof Symbol.NamedType named
        && Mark.of(named.element()).equals(Optional.of(mark));
  }

  public List<ExecutableElement> methods() {
    return ElementFilter.methodsIn(type.getEnclosedElements());
  }

  List<VariableElement> fields() {
    return ElementFilter.fieldsIn(type.getEnclosedElements());
  }

  public boolean declares(Element member) {
    return type.equals(member.getEnclosingElement());
  }

  /** The {@code @Shared} field of this class that an expression names, on whatever object. */
  public @Nullable VariableElement sharedField(Tree expression) {
    return names.symbol(expression) instanceof Symbol.Field field
            && declares(field.element())
            && !Members.isStatic(field.element())
            && Mark.SHARED.isOn(field.element())
        ? field.element()
        : null;
  }

  public @Nullable VariableElement sharedArray(Tree expression) {
    VariableElement field = sharedField(expression);
    return field != null && field.asType() instanceof ArrayType ? field : null;
  }

  /** Whether a call reads the shared arrays that it is given, and keeps no reference to them. */
  public boolean copiesArrays(MethodInvocationTree call) {
    int arguments = call.getArguments().size();
    if (call.getMethodSelect() instanceof MemberSelectTree select
        && sharedArray(select.getExpression()) != null) {
      return Syntax.name(select).equals("clone");
    }
    return switch (names.calleeName(call)) {
      case "java.util.Arrays.toString", "java.util.Arrays.hashCode" -> arguments == 1;
      case "java.util.Arrays.copyOf", "java.util.Arrays.equals" -> arguments == 2;
      default -> false;
    };
  }

  /** Whether a call is on this object or static, with no code for a receiver. */
  public boolean isDirect(MethodInvocationTree call) {
    Lookup.Methods callees = names.callees(call);
    return callees.onThis()
        || (callees.candidates().stream().allMatch(Members::isStatic)
            && !(call.getMethodSelect() instanceof MemberSelectTree select
                && !names.isStaticQualifier(select.getExpression())));
  }

  /** Whether a tree is a switch whose arms the flow graph does not show. */
  public boolean hidesArms(Tree choice) {
    if (choice instanceof SwitchTree statement) {
      return matchesPatterns(statement.getExpression(), statement.getCases());
    } else if (choice instanceof SwitchExpressionTree expression) {
      List<? extends CaseTree> arms = expression.getCases();
      return arms.isEmpty()
          || matchesPatterns(expression.getExpression(), arms)
          || !arms.stream()
              .map(CaseTree::getBody)
              .allMatch(body -> body instanceof ExpressionTree || body instanceof ThrowTree)
          // A Select has its default last, and its parts must be in the order of their code.
          || arms.stream().limit(arms.size() - 1L).anyMatch(arm -> arm.getExpressions().isEmpty());
    }
    return false;
  }

  private boolean matchesPatterns(Tree selector, List<? extends CaseTree> arms) {
    TypeMirror selected = names.typing().of(selector);
    TypeElement element = JavaTypes.element(selected);
    return Syntax.hasPatterns(arms)
        || (element != null
            && element.getKind() != ElementKind.ENUM
            && !JavaTypes.isString(selected)
            && !JavaTypes.unboxed(selected).isPrimitive());
  }
}
