package dev.synth.processor.read.source.uses;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;

/** Lists what the code in a file does to the subject's shared fields and methods. */
final class Survey {
  private final Subject subject;
  private final Names names;
  private final Set<String> methodNames = new HashSet<>();
  private final List<Touch> touches = new ArrayList<>();

  private Survey(Subject subject) {
    this.subject = subject;
    this.names = subject.names();
    subject.methods().forEach(method -> methodNames.add(method.getSimpleName().toString()));
  }

  static List<Touch> of(Subject subject) {
    Survey survey = new Survey(subject);
    survey.visit(subject.topLevel(), Touch.Setting.of(Touch.Owner.STRANGER));
    return survey.touches;
  }

  private void visitSubject() {
    Map<Tree, ExecutableElement> methods = new HashMap<>();
    subject.methods().forEach(method -> methods.put(subject.trees().getTree(method), method));
    for (Tree member : subject.tree().getMembers()) {
      Touch.Owner owner = Touch.Owner.CONSTRUCTION;
      if (member instanceof ClassTree) {
        owner = Touch.Owner.STRANGER;
      } else if (methods.containsKey(member)) {
        owner = Touch.Owner.METHOD;
      } else if (member instanceof MethodTree constructor && Syntax.delegates(constructor)) {
        owner = Touch.Owner.DELEGATING_CONSTRUCTOR;
      }
      visit(member, new Touch.Setting(owner, methods.get(member), Touch.Cover.NONE));
    }
  }

  private void visitAll(List<? extends Tree> trees, Touch.Setting setting) {
    for (Tree tree : trees) {
      visit(tree, setting);
    }
  }

  private void visit(Tree tree, Touch.Setting setting) {
    List<Tree> children = Syntax.children(tree);
    Tree assigned = Syntax.assigned(tree);
    if (tree.equals(subject.tree())) {
      visitSubject();
    } else if (Syntax.isClosure(tree) && setting.owner() != Touch.Owner.STRANGER) {
      visitAll(children, Touch.Setting.of(Touch.Owner.CLOSURE));
    } else if (tree instanceof ExpressionStatementTree statement
        && statement.getExpression() instanceof AssignmentTree assignment
        && subject.sharedArray(assignment.getVariable()) != null) {
      access(Touch.Kind.WRITE, assignment.getVariable(), setting);
      visit(assignment.getExpression(), setting);
    } else if (assigned != null) {
      value(Touch.Kind.WRITE, assigned, setting);
      visitAll(children.subList(1, children.size()), setting);
    } else if (tree instanceof IdentifierTree
        || tree instanceof MemberSelectTree
        || tree instanceof ArrayAccessTree) {
      value(Touch.Kind.READ, tree, setting);
    } else if (tree instanceof MethodInvocationTree call) {
      call(call, setting);
    } else if (tree instanceof MemberReferenceTree reference) {
      reference(reference, setting);
    } else if (tree instanceof EnhancedForLoopTree loop) {
      contents(loop.getExpression(), setting);
      visit(loop.getStatement(), setting);
    } else if (tree instanceof AssertTree) {
      visitAll(children, setting.under(Touch.Cover.ASSERT));
    } else if (tree instanceof SynchronizedTree || subject.hidesArms(tree)) {
      Touch.Cover cover =
          tree instanceof SynchronizedTree ? Touch.Cover.SYNCHRONIZED : Touch.Cover.HIDDEN;
      visit(children.get(0), setting);
      visitAll(children.subList(1, children.size()), setting.under(cover));
    } else {
      visitAll(children.stream().filter(child -> isCode(tree, child)).toList(), setting);
    }
  }

  /** Types, annotations and enum labels have names that may look like those of shared fields. */
  private static boolean isCode(Tree parent, Tree child) {
    if (parent instanceof VariableTree variable) {
      return child.equals(variable.getInitializer());
    } else if (parent instanceof MethodTree method) {
      return child.equals(method.getBody());
    } else if (parent instanceof TypeCastTree cast) {
      return child.equals(cast.getExpression());
    } else if (parent instanceof CaseTree arm) {
      return !arm.getExpressions().contains(child)
          && !child.getKind().name().equals("CONSTANT_CASE_LABEL");
    }
    return !(child instanceof ModifiersTree || child instanceof ParameterizedTypeTree);
  }

  private void value(Touch.Kind kind, Tree tree, Touch.Setting setting) {
    if (tree instanceof ArrayAccessTree element
        && subject.sharedArray(element.getExpression()) != null) {
      access(kind, element.getExpression(), setting);
      visit(element.getIndex(), setting);
    } else if (subject.sharedField(tree) != null) {
      access(subject.sharedArray(tree) == null ? kind : Touch.Kind.ESCAPE, tree, setting);
    } else if (tree instanceof MemberSelectTree select
        && subject.sharedArray(select.getExpression()) != null) {
      // The length is a constant, so this reads no element.
      visitAll(Syntax.children(Syntax.bare(select.getExpression())), setting);
    } else {
      visitAll(Syntax.children(tree), setting);
    }
  }

  /** An expression that, if it is a shared array, has only its elements read. */
  private void contents(Tree tree, Touch.Setting setting) {
    if (subject.sharedArray(tree) == null) {
      visit(tree, setting);
    } else {
      access(Touch.Kind.READ, tree, setting);
    }
  }

  private void access(Touch.Kind kind, Tree name, Touch.Setting setting) {
    if (names.symbol(name) instanceof Symbol.Field field
        && field.element().getConstantValue() == null) {
      touches.add(new Touch(kind, name, field.element(), field.onThis(), setting));
    }
    visitAll(Syntax.children(Syntax.bare(name)), setting);
  }

  private void call(MethodInvocationTree call, Touch.Setting setting) {
    List<Tree> operands = new ArrayList<>(Syntax.children(call.getMethodSelect()));
    operands.addAll(call.getArguments());
    boolean copies =
        operands.stream().anyMatch(operand -> subject.sharedArray(operand) != null)
            && subject.copiesArrays(call);
    for (Tree operand : operands) {
      if (copies) {
        contents(operand, setting);
      } else {
        visit(operand, setting);
      }
    }
    if (methodNames.contains(Syntax.name(call.getMethodSelect()))) {
      List<ExecutableElement> callees = names.callees(call).candidates();
      Touch.Kind kind = callees.size() == 1 ? Touch.Kind.CALL : Touch.Kind.UNSURE_CALL;
      mention(kind, call, callees, subject.isDirect(call), setting);
    }
  }

  private void reference(MemberReferenceTree reference, Touch.Setting setting) {
    Tree qualifier = reference.getQualifierExpression();
    visit(qualifier, setting);
    String name = reference.getName().toString();
    if (methodNames.contains(name)) {
      List<ExecutableElement> callees = names.methodsOf(qualifier, name).candidates();
      mention(Touch.Kind.REFERENCE, reference, callees, false, setting);
    }
  }

  private void mention(
      Touch.Kind kind,
      Tree tree,
      List<ExecutableElement> callees,
      boolean onThis,
      Touch.Setting setting) {
    callees.stream()
        .filter(subject::declares)
        .forEach(callee -> touches.add(new Touch(kind, tree, callee, onThis, setting)));
  }
}
