package dev.synth.processor.read.source.names;

import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The erased static types of expressions. One that depends on type arguments is unknown. */
public final class Typing {
  private final Names names;
  private final JavaTypes types;
  private final Map<Tree, TypeMirror> known = new HashMap<>();
  private final Map<VariableTree, Tree> iterated = new HashMap<>();

  Typing(Names names, JavaTypes types) {
    this.names = names;
    this.types = types;
  }

  void note(EnhancedForLoopTree loop) {
    iterated.put(loop.getVariable(), loop.getExpression());
  }

  /** The type of an expression or of a declared variable. */
  public TypeMirror of(Tree tree) {
    TypeMirror type = known.get(tree);
    if (type == null) {
      // This ends the search in `var x = x`, which javac has not yet refused.
      known.put(tree, types.unknown());
      type = compute(Syntax.bare(tree));
      known.put(tree, type);
    }
    return type;
  }

  public @Nullable Type modelOf(Tree tree) {
    return types.model(of(tree));
  }

  /** The type that a type's name denotes. */
  public TypeMirror denoted(Tree tree) {
    if (tree instanceof PrimitiveTypeTree primitive) {
      return types.primitive(primitive.getPrimitiveTypeKind());
    } else if (tree instanceof ArrayTypeTree array) {
      return types.arrayOf(denoted(array.getType()));
    } else if (tree instanceof AnnotatedTypeTree annotated) {
      return denoted(annotated.getUnderlyingType());
    }
    return names.typeName(tree) instanceof Symbol.NamedType type
        ? types.erased(type.element().asType())
        : types.unknown();
  }

  private TypeMirror compute(Tree tree) {
    Tree target = Syntax.assigned(tree);
    if (target != null) {
      return of(target);
    } else if (tree instanceof LiteralTree literal) {
      return literal(literal.getValue());
    } else if (tree instanceof BinaryTree binary) {
      return binary(
          Syntax.operator(tree), of(binary.getLeftOperand()), of(binary.getRightOperand()));
    }
    return switch (tree.getKind()) {
      case VARIABLE -> variable((VariableTree) tree);
      case IDENTIFIER, MEMBER_SELECT -> name(tree);
      case METHOD_INVOCATION -> result((MethodInvocationTree) tree);
      case ARRAY_ACCESS -> component(((ArrayAccessTree) tree).getExpression());
      case TYPE_CAST -> denoted(((TypeCastTree) tree).getType());
      case NEW_CLASS -> created((NewClassTree) tree);
      case NEW_ARRAY -> created((NewArrayTree) tree);
      case INSTANCE_OF, LOGICAL_COMPLEMENT -> types.primitive(TypeKind.BOOLEAN);
      case UNARY_MINUS, UNARY_PLUS, BITWISE_COMPLEMENT ->
          promoted(of(((UnaryTree) tree).getExpression()), types.primitive(TypeKind.INT));
      case CONDITIONAL_EXPRESSION -> {
        var choice = (ConditionalExpressionTree) tree;
        yield common(List.of(choice.getTrueExpression(), choice.getFalseExpression()));
      }
      case SWITCH_EXPRESSION -> common(results((SwitchExpressionTree) tree));
      default -> types.unknown();
    };
  }

  private TypeMirror literal(@Nullable Object value) {
    if (value == null) {
      return types.utilities().getNullType();
    }
    return value instanceof String
        ? types.named("java.lang.String")
        : types.primitive(JavaTypes.kindOf(value));
  }

  private TypeMirror variable(VariableTree variable) {
    if (variable.getType() != null) {
      return denoted(variable.getType());
    } else if (variable.getInitializer() != null) {
      return of(variable.getInitializer());
    }
    Tree source = iterated.get(variable);
    return source == null ? types.unknown() : component(source);
  }

  private TypeMirror component(Tree array) {
    return of(array) instanceof ArrayType type ? type.getComponentType() : types.unknown();
  }

  private TypeMirror name(Tree tree) {
    Symbol symbol = names.symbol(tree);
    if (symbol instanceof Symbol.Local local) {
      return of(local.declaration());
    } else if (symbol instanceof Symbol.Field field) {
      return types.erased(field.element().asType());
    } else if (tree instanceof MemberSelectTree select) {
      if (of(select.getExpression()) instanceof ArrayType) {
        return types.primitive(TypeKind.INT);
      }
    } else if (Syntax.name(tree).equals("super")) {
      TypeElement around = names.enclosingClass(tree);
      return around == null ? types.unknown() : types.erased(around.getSuperclass());
    }
    TypeElement self = names.classOfThis(tree);
    return self == null ? types.unknown() : types.erased(self.asType());
  }

  private TypeMirror result(MethodInvocationTree call) {
    if (call.getMethodSelect() instanceof MemberSelectTree select
        && Syntax.name(select).equals("clone")
        && of(select.getExpression()) instanceof ArrayType array) {
      return array;
    }
    return same(
        names.callees(call).candidates().stream()
            .map(method -> types.erased(method.getReturnType()))
            .toList());
  }

  private TypeMirror created(NewClassTree creation) {
    // An anonymous class has members that its supertype does not show.
    return creation.getClassBody() == null && creation.getEnclosingExpression() == null
        ? denoted(creation.getIdentifier())
        : types.unknown();
  }

  private TypeMirror created(NewArrayTree creation) {
    TypeMirror type = creation.getType() == null ? types.unknown() : denoted(creation.getType());
    for (int i = Math.max(1, creation.getDimensions().size()); i > 0; i--) {
      type = types.arrayOf(type);
    }
    return type;
  }

  private TypeMirror binary(Operator operator, TypeMirror left, TypeMirror right) {
    if (operator == Operator.PLUS && (JavaTypes.isString(left) || JavaTypes.isString(right))) {
      return types.named("java.lang.String");
    } else if (operator.isComparison()
        || operator == Operator.AND
        || operator == Operator.OR
        || (operator != Operator.PLUS
            && (JavaTypes.unboxed(left) == TypeKind.BOOLEAN
                || JavaTypes.unboxed(right) == TypeKind.BOOLEAN))) {
      return types.primitive(TypeKind.BOOLEAN);
    }
    return promoted(left, operator.isShift() ? types.primitive(TypeKind.INT) : right);
  }

  private TypeMirror promoted(TypeMirror left, TypeMirror right) {
    return types.primitive(JavaTypes.promoted(JavaTypes.unboxed(left), JavaTypes.unboxed(right)));
  }

  private static List<Tree> results(SwitchExpressionTree choice) {
    List<Tree> results = new ArrayList<>();
    for (CaseTree arm : choice.getCases()) {
      if (arm.getBody() instanceof ExpressionTree result) {
        results.add(result);
      }
      for (Tree part :
          Syntax.descendants(
              arm, tree -> !Syntax.isClosure(tree) && !(tree instanceof SwitchExpressionTree))) {
        if (part instanceof YieldTree yield) {
          results.add(yield.getValue());
        }
      }
    }
    return results;
  }

  /** The type of a choice between these results. */
  private TypeMirror common(List<? extends Tree> results) {
    TypeMirror same = same(results.stream().map(this::of).toList());
    if (JavaTypes.isKnown(same) || results.isEmpty()) {
      return same;
    }
    for (TypeKind narrow :
        List.of(TypeKind.BOOLEAN, TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR)) {
      if (results.stream().anyMatch(result -> JavaTypes.unboxed(of(result)) == narrow)
          && results.stream().allMatch(result -> fits(result, narrow))) {
        return types.primitive(narrow);
      }
    }
    return results.stream().map(this::of).reduce(types.primitive(TypeKind.INT), this::promoted);
  }

  private boolean fits(Tree result, TypeKind narrow) {
    TypeKind kind = JavaTypes.unboxed(of(result));
    Type type = JavaTypes.model(narrow);
    return kind == narrow
        || (kind == TypeKind.BYTE && narrow == TypeKind.SHORT)
        || (names.constant(result) instanceof Integer value
            && type != null
            && type.isIntegral()
            && type.domain().contains(value));
  }

  private TypeMirror same(List<TypeMirror> all) {
    return !all.isEmpty()
            && all.stream().allMatch(type -> types.utilities().isSameType(type, all.get(0)))
        ? all.get(0)
        : types.unknown();
  }
}
