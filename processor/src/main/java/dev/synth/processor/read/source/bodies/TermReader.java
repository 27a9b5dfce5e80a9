package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import dev.synth.processor.read.source.names.Typing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Turns expressions into terms. */
final class TermReader {
  private final Names names;
  private final Typing typing;
  private final Variables variables;
  private final CallReader calls;
  private final SwitchReader switches;

  /** {@code keys} has the methods whose calls are modelled. */
  TermReader(Subject subject, Variables variables, Map<ExecutableElement, String> keys) {
    this.names = subject.names();
    this.typing = names.typing();
    this.variables = variables;
    this.calls = new CallReader(subject, variables, keys, this);
    this.switches = new SwitchReader(subject, variables, this);
  }

  SwitchReader switches() {
    return switches;
  }

  static Term integer(int value) {
    return new Term.Literal(new Expr.Constant(Type.INT, value, null));
  }

  List<Term> readAll(List<? extends Tree> trees) {
    List<Term> terms = new ArrayList<>();
    for (Tree tree : trees) {
      terms.add(read(tree));
    }
    return terms;
  }

  Term read(Tree expression) {
    Tree tree = Syntax.bare(expression);
    Optional<Expr.Constant> literal = names.literal(tree);
    Tree target = Syntax.assigned(tree);
    if (literal.isPresent()) {
      return new Term.Literal(literal.get());
    } else if (names.constant(tree) != null) {
      return Opaques.VALUE;
    } else if (target != null) {
      return assignment(tree, target);
    } else if (tree instanceof BinaryTree binary) {
      return binary(binary);
    } else if (tree instanceof UnaryTree unary) {
      return unary(unary);
    }
    return switch (tree.getKind()) {
      case IDENTIFIER, MEMBER_SELECT -> name(tree);
      case ARRAY_ACCESS -> element((ArrayAccessTree) tree);
      case METHOD_INVOCATION -> calls.read((MethodInvocationTree) tree);
      case CONDITIONAL_EXPRESSION -> conditional((ConditionalExpressionTree) tree);
      case SWITCH_EXPRESSION -> switches.read((SwitchExpressionTree) tree);
      case TYPE_CAST -> cast((TypeCastTree) tree);
      case INSTANCE_OF -> typeTest((InstanceOfTree) tree);
      case NEW_CLASS -> creation((NewClassTree) tree);
      case NEW_ARRAY -> creation((NewArrayTree) tree);
      case MEMBER_REFERENCE -> reference(((MemberReferenceTree) tree).getQualifierExpression());
      case NULL_LITERAL, LAMBDA_EXPRESSION -> Opaques.VALUE;
      default ->
          Opaques.of(
              Effect.CALL,
              "",
              readAll(
                  Syntax.children(tree).stream()
                      .filter(ExpressionTree.class::isInstance)
                      .toList()));
    };
  }

  /** Stores a value to a local that is being declared. */
  Term initialise(VariableTree local, Term value) {
    Variable variable = variables.declaredBy(local);
    return variable == null
        ? Opaques.of(Effect.NONE, "", value)
        : new Term.Assign(new Term.Use(variable), null, value, false);
  }

  /** The code of what stands before a dot. */
  List<Term> qualifier(Tree name) {
    return name instanceof MemberSelectTree select
            && !names.isStaticQualifier(select.getExpression())
        ? List.of(read(select.getExpression()))
        : List.of();
  }

  /**
   * Converts the result of a choice to the type of the whole, or hides it if the model lacks that.
   */
  Term typed(Tree choice, Term term) {
    Type type = typing.modelOf(choice);
    if (type == null) {
      return Opaques.of(Effect.NONE, "", term);
    }
    // Every other integral type computes as an int, whichever arm gives the value.
    return type == Type.LONG ? new Term.Cast(type, term) : term;
  }

  private Term name(Tree tree) {
    Variable variable = variables.named(tree);
    if (variable != null) {
      return new Term.Use(variable);
    }
    Variable array =
        tree instanceof MemberSelectTree select ? variables.array(select.getExpression()) : null;
    if (array != null) {
      return integer(array.length());
    }
    Symbol symbol = names.symbol(tree);
    String name = Syntax.name(tree);
    if (symbol instanceof Symbol.Local || Set.of("this", "super", "class").contains(name)) {
      return Opaques.VALUE;
    }
    return symbol instanceof Symbol.Field field && field.onThis()
        ? Opaques.of(Effect.FIELD, name)
        : Opaques.of(Effect.ACCESS, name, qualifier(tree));
  }

  private Term element(ArrayAccessTree element) {
    Variable array = variables.array(element.getExpression());
    return array == null
        ? Opaques.of(Effect.ACCESS, "", read(element.getExpression()), read(element.getIndex()))
        : new Term.Index(array, read(element.getIndex()));
  }

  private Term assignment(Tree tree, Tree targetTree) {
    Term target = read(targetTree);
    Tree valueTree = tree instanceof UnaryTree ? null : Syntax.children(tree).get(1);
    Term value = valueTree == null ? integer(1) : read(valueTree);
    Operator operator = tree instanceof AssignmentTree ? null : Syntax.operator(tree);
    if (target instanceof Term.Use || target instanceof Term.Index) {
      boolean postfix =
          tree.getKind() == Tree.Kind.POSTFIX_INCREMENT
              || tree.getKind() == Tree.Kind.POSTFIX_DECREMENT;
      return new Term.Assign(target, operator, value, postfix);
    }
    if (!(target instanceof Term.Opaque place)) {
      // This is no variable, which javac has yet to report.
      return value;
    }
    if (operator != null) {
      // The place's own operands are evaluated once, and are listed below.
      Term old = Opaques.of(place.effect(), place.name());
      Effect effect = effect(operator, targetTree, valueTree == null ? targetTree : valueTree);
      value = Opaques.of(effect, "", old, value);
    }
    List<Term> operands = new ArrayList<>(place.operands());
    operands.add(value);
    return Opaques.of(place.effect(), place.name(), operands);
  }

  private Term binary(BinaryTree binary) {
    Operator operator = Syntax.operator(binary);
    Tree first = Syntax.bare(binary.getLeftOperand());
    Tree second = Syntax.bare(binary.getRightOperand());
    Term left = read(first);
    Term right = read(second);
    if (operator == Operator.AND || operator == Operator.OR) {
      return Outcomes.shortCircuit(operator, left, right);
    } else if (operator.isComparison()
        && first instanceof LiteralTree
        && second instanceof LiteralTree) {
      // One is null, or this would be a constant. javac folds it all the same.
      boolean same = Syntax.isNull(first) && Syntax.isNull(second);
      return Outcomes.literal(same == (operator == Operator.EQUAL));
    }
    return typing.modelOf(first) != null && typing.modelOf(second) != null
        ? new Term.Binary(operator, left, right)
        : Opaques.of(effect(operator, first, second), "", left, right);
  }

  /** What an operator may do with operands that are not modelled. */
  private Effect effect(Operator operator, Tree first, Tree second) {
    TypeMirror left = typing.of(first);
    TypeMirror right = typing.of(second);
    if (operator == Operator.PLUS && (callsToString(left, right) || callsToString(right, left))) {
      return Effect.CALL;
    }
    boolean primitive = left.getKind().isPrimitive();
    boolean comparesReferences =
        (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)
            && !primitive
            && !right.getKind().isPrimitive();
    boolean cannotThrow =
        comparesReferences
            || JavaTypes.isString(left)
            || JavaTypes.isString(right)
            || (primitive && right.getKind().isPrimitive() && !operator.isDivision());
    return cannotThrow ? Effect.NONE : Effect.ACCESS;
  }

  private static boolean callsToString(TypeMirror operand, TypeMirror other) {
    return !JavaTypes.unboxed(other).isPrimitive()
        && !JavaTypes.unboxed(operand).isPrimitive()
        && !JavaTypes.isString(operand)
        && operand.getKind() != TypeKind.NULL;
  }

  private Term unary(UnaryTree unary) {
    Term operand = read(unary.getExpression());
    if (unary.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
      return Outcomes.not(operand);
    } else if (typing.modelOf(unary.getExpression()) == null) {
      return conversion(unary.getExpression(), operand);
    }
    return switch (unary.getKind()) {
      case UNARY_MINUS -> new Term.Binary(Operator.MINUS, integer(0), operand);
      case BITWISE_COMPLEMENT -> new Term.Binary(Operator.XOR, operand, integer(-1));
      default -> operand;
    };
  }

  private Term conditional(ConditionalExpressionTree choice) {
    Term condition = read(choice.getCondition());
    Term then = read(choice.getTrueExpression());
    Term otherwise = read(choice.getFalseExpression());
    if (Outcomes.can(condition, true) && Outcomes.can(condition, false)) {
      return typed(choice, new Term.Conditional(condition, then, otherwise));
    }
    boolean holds = Outcomes.can(condition, true);
    Term live = holds ? then : otherwise;
    if (!(condition instanceof Term.Literal)) {
      live =
          new Term.Conditional(
              condition, holds ? live : Opaques.VALUE, holds ? Opaques.VALUE : live);
    }
    return typed(choice, live);
  }

  private Term cast(TypeCastTree cast) {
    Term operand = read(cast.getExpression());
    Type to = typing.modelOf(cast);
    Type from = typing.modelOf(cast.getExpression());
    if (to == null || from == null) {
      return conversion(cast.getExpression(), operand);
    }
    return to.isIntegral() ? new Term.Cast(to, operand) : operand;
  }

  private Term conversion(Tree operand, Term term) {
    boolean cannotThrow = typing.of(operand).getKind().isPrimitive();
    return Opaques.of(cannotThrow ? Effect.NONE : Effect.ACCESS, "", term);
  }

  private Term typeTest(InstanceOfTree test) {
    // A record pattern calls the record's accessors.
    boolean calling =
        test.getPattern() != null && !(test.getPattern() instanceof BindingPatternTree);
    return Opaques.of(calling ? Effect.CALL : Effect.NONE, "", read(test.getExpression()));
  }

  private Term creation(NewClassTree creation) {
    List<Tree> operands = new ArrayList<>(creation.getArguments());
    if (creation.getEnclosingExpression() != null) {
      operands.add(0, creation.getEnclosingExpression());
    }
    return Opaques.of(Effect.CALL, Terms.CONSTRUCTOR, readAll(operands));
  }

  private Term creation(NewArrayTree creation) {
    return creation.getInitializers() == null
        ? Opaques.of(Effect.ACCESS, "", readAll(creation.getDimensions()))
        : Opaques.of(Effect.NONE, "", readAll(creation.getInitializers()));
  }

  private Term reference(Tree qualifier) {
    boolean isType =
        qualifier instanceof ArrayTypeTree
            || qualifier instanceof ParameterizedTypeTree
            || qualifier instanceof AnnotatedTypeTree
            || names.isStaticQualifier(qualifier);
    return isType || names.isThis(qualifier)
        ? Opaques.VALUE
        : Opaques.of(Effect.ACCESS, "", read(qualifier));
  }
}
