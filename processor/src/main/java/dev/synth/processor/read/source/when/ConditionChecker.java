package dev.synth.processor.read.source.when;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Syntax;
import dev.synth.processor.read.source.uses.CallGraph;
import java.util.List;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Type-checks a {@code @When}, and gives the computation that it stands for. */
final class ConditionChecker {
  static final String USE_A_METHOD = "move the logic into a private boolean method, and call that";

  private final ConditionScope scope;
  private final Conversions conversions;
  private final ConditionOperators operators;
  private final ConditionNames variables;
  private final ConditionCalls calls;

  ConditionChecker(ConditionScope scope, CallGraph graph, ConditionUses uses) {
    this.scope = scope;
    this.conversions = scope.conversions();
    this.operators = new ConditionOperators(scope);
    this.variables = new ConditionNames(scope, this, uses);
    this.calls = new ConditionCalls(scope, this, graph, uses);
  }

  /**
   * The code of the whole condition.
   *
   * @throws Refusal with its first error
   */
  Computation check() {
    Tree root = scope.text().root();
    return operators.truth(root, value(root));
  }

  Value value(Tree tree) {
    if (scope.subject().sharedArray(tree) != null) {
      throw scope.error(
          tree,
          ("the shared array '%1$s' is used as a value, through which it could change unseen;"
                  + " use its elements or %1$s.length")
              .formatted(Syntax.name(Syntax.bare(tree))));
    }
    return container(tree);
  }

  /** A value that may be a shared array, since no reference to it is kept. */
  Value container(Tree expression) {
    Tree tree = Syntax.bare(expression);
    Value value = compute(tree);
    Object constant = scope.names().constant(tree);
    return constant == null ? value : conversions.constant(constant);
  }

  private Value compute(Tree tree) {
    if (Syntax.assigned(tree) != null) {
      String hint = tree instanceof AssignmentTree ? "write == to compare, or " : "";
      throw scope.error(tree, "a @When cannot assign anything; " + hint + USE_A_METHOD);
    } else if (tree instanceof LiteralTree literal) {
      return conversions.constant(literal.getValue());
    } else if (tree instanceof UnaryTree unary) {
      return operators.unary(unary, value(unary.getExpression()));
    } else if (tree instanceof BinaryTree binary) {
      return operators.binary(
          binary, value(binary.getLeftOperand()), value(binary.getRightOperand()));
    } else if (tree instanceof ConditionalExpressionTree choice) {
      return operators.conditional(
          operators.truth(choice.getCondition(), value(choice.getCondition())),
          value(choice.getTrueExpression()),
          value(choice.getFalseExpression()));
    }
    return switch (tree.getKind()) {
      case IDENTIFIER -> variables.simple(tree);
      case MEMBER_SELECT -> variables.selected((MemberSelectTree) tree);
      case METHOD_INVOCATION -> calls.call((MethodInvocationTree) tree);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree);
      case TYPE_CAST -> cast((TypeCastTree) tree);
      case INSTANCE_OF -> typeTest((InstanceOfTree) tree);
      case NEW_CLASS, NEW_ARRAY -> throw unsupported(tree, "'new'");
      case LAMBDA_EXPRESSION -> throw unsupported(tree, "a lambda");
      case MEMBER_REFERENCE -> throw unsupported(tree, "a method reference");
      case SWITCH_EXPRESSION -> throw unsupported(tree, "a switch");
      default -> throw unsupported(tree, "this");
    };
  }

  private Refusal unsupported(Tree tree, String what) {
    return scope.error(tree, "a @When cannot contain " + what + "; " + USE_A_METHOD);
  }

  private Value element(ArrayAccessTree tree) {
    Value array = container(tree.getExpression());
    Value index = value(tree.getIndex());
    List<TypeMirror> bounds = scope.generics().bounds(array.type());
    if (bounds.isEmpty() || !(bounds.get(0) instanceof ArrayType type)) {
      throw scope.error(tree, "only an array has elements, and this is " + array.type());
    } else if (JavaTypes.promoted(conversions.kind(index), TypeKind.INT) != TypeKind.INT) {
      throw scope.error(tree.getIndex(), "an index must be an int, and this is " + index.type());
    }
    return conversions.value(
        type.getComponentType(),
        new Computation.Element(
            conversions.descriptor(type.getComponentType()),
            conversions.exactly(type, array.code()),
            conversions.to(TypeKind.INT, index)));
  }

  private Value cast(TypeCastTree tree) {
    TypeMirror target = scope.denoted(tree.getType());
    Value operand = value(tree.getExpression());
    if (!conversions.canCast(operand, target)) {
      throw scope.error(tree, "cannot cast " + operand.type() + " to " + target);
    }
    return conversions.value(target, conversions.to(target, operand));
  }

  private Value typeTest(InstanceOfTree tree) {
    Value operand = value(tree.getExpression());
    Tree pattern = tree.getPattern();
    if (pattern != null && !(pattern instanceof BindingPatternTree)) {
      throw unsupported(pattern, "this pattern");
    }
    TypeMirror tested = scope.reference(tree.getType());
    if (operand.isPrimitive() || !conversions.mayOverlap(operand.type(), tested)) {
      throw scope.error(tree, operand.type() + " is never an instance of " + tested);
    } else if (tested.getKind() == TypeKind.TYPEVAR) {
      throw scope.error(tree.getType(), tested + " is not known at run time; test for a class");
    }
    Computation.Binding binding =
        pattern instanceof BindingPatternTree named
            ? variables.bind(named.getVariable(), tested)
            : null;
    return conversions.value(
        TypeKind.BOOLEAN,
        new Computation.InstanceOf(operand.code(), conversions.descriptor(tested), binding));
  }
}
