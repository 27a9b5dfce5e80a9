package dev.synth.processor.read.source.names;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Evaluates Java's constant expressions. Values are boxed, and null means "not constant". */
final class Folding {
  private final Names names;
  private final Map<Tree, Optional<Object>> known = new HashMap<>();

  Folding(Names names) {
    this.names = names;
  }

  @Nullable Object value(Tree tree) {
    Optional<Object> value = known.get(tree);
    if (value == null) {
      // This ends the search in a local that is defined by itself.
      known.put(tree, Optional.empty());
      value = Optional.ofNullable(compute(Syntax.bare(tree)));
      known.put(tree, value);
    }
    return value.orElse(null);
  }

  @Nullable Object valueOf(VariableTree local) {
    return local.getInitializer() != null
            && local.getModifiers().getFlags().contains(Modifier.FINAL)
        ? converted(value(local.getInitializer()), names.typing().of(local))
        : null;
  }

  private @Nullable Object compute(Tree tree) {
    if (tree instanceof LiteralTree literal) {
      return literal.getValue();
    } else if (tree instanceof IdentifierTree
        || (tree instanceof MemberSelectTree select
            && names.isStaticQualifier(select.getExpression()))) {
      Symbol symbol = names.symbol(tree);
      if (symbol instanceof Symbol.Local local) {
        return valueOf(local.declaration());
      }
      return symbol instanceof Symbol.Field field ? field.element().getConstantValue() : null;
    } else if (tree instanceof TypeCastTree cast) {
      return converted(value(cast.getExpression()), names.typing().of(cast));
    } else if (tree instanceof UnaryTree unary) {
      Object operand = value(unary.getExpression());
      return operand == null ? null : Arithmetic.unary(tree.getKind(), operand);
    } else if (tree instanceof BinaryTree binary) {
      Object left = value(binary.getLeftOperand());
      Object right = left == null ? null : value(binary.getRightOperand());
      return left == null || right == null
          ? null
          : Arithmetic.binary(Syntax.operator(tree), left, right);
    } else if (tree instanceof ConditionalExpressionTree choice
        && value(choice.getCondition()) instanceof Boolean condition) {
      Object then = value(choice.getTrueExpression());
      Object otherwise = value(choice.getFalseExpression());
      return then == null || otherwise == null
          ? null
          : converted(condition ? then : otherwise, names.typing().of(choice));
    }
    return null;
  }

  private static @Nullable Object converted(@Nullable Object value, TypeMirror type) {
    if (value == null || value instanceof String) {
      return JavaTypes.isString(type) ? value : null;
    }
    return Arithmetic.converted(value, type.getKind());
  }
}
