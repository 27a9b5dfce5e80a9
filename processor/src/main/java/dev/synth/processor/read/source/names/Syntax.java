package dev.synth.processor.read.source.names;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.PatternTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreeScanner;
import dev.synth.processor.model.logic.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about a tree that need no name resolved. */
public final class Syntax {
  private Syntax() {}

  public static Tree bare(Tree tree) {
    Tree inner = tree;
    while (inner instanceof ParenthesizedTree parenthesized) {
      inner = parenthesized.getExpression();
    }
    return inner;
  }

  /** The direct parts of a tree, also of a kind that Java 17 does not have. */
  public static List<Tree> children(Tree tree) {
    List<Tree> children = new ArrayList<>();
    tree.accept(
        new TreeScanner<@Nullable Void, @Nullable Void>() {
          @Override
          public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
            if (child != null) {
              children.add(child);
            }
            return null;
          }
        },
        null);
    return tree instanceof CaseTree arm ? withLabels(arm, children) : children;
  }

  /** The scanner of Java 17 skips pattern labels, which are a preview there. */
  @SuppressWarnings("preview")
  private static List<Tree> withLabels(CaseTree arm, List<Tree> scanned) {
    return Stream.<Tree>concat(arm.getLabels().stream(), scanned.stream()).distinct().toList();
  }

  /** A tree and its parts in source order, without the parts of those that are not entered. */
  public static List<Tree> descendants(Tree root, Predicate<Tree> enters) {
    List<Tree> found = new ArrayList<>();
    Deque<Tree> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Tree tree = waiting.pop();
      found.add(tree);
      List<Tree> children = enters.test(tree) ? children(tree) : List.of();
      for (int i = children.size() - 1; i >= 0; i--) {
        waiting.push(children.get(i));
      }
    }
    return found;
  }

  /** The parts of a tree that run as part of the same method. */
  public static List<Tree> ownCode(Tree root) {
    return descendants(root, tree -> !isClosure(tree));
  }

  public static boolean isClosure(Tree tree) {
    return tree instanceof LambdaExpressionTree || tree instanceof ClassTree;
  }

  /** The last word of a simple or qualified name; empty for any other tree. */
  public static String name(Tree tree) {
    if (tree instanceof IdentifierTree identifier) {
      return identifier.getName().toString();
    }
    return tree instanceof MemberSelectTree select ? select.getIdentifier().toString() : "";
  }

  /** What an assignment or an increment changes; null for any other tree. */
  public static @Nullable Tree assigned(Tree tree) {
    if (tree instanceof AssignmentTree assignment) {
      return bare(assignment.getVariable());
    } else if (tree instanceof CompoundAssignmentTree assignment) {
      return bare(assignment.getVariable());
    }
    return switch (tree.getKind()) {
      case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
          bare(((UnaryTree) tree).getExpression());
      default -> null;
    };
  }

  /** Whether a constructor calls {@code this(...)}. */
  public static boolean delegates(MethodTree constructor) {
    return constructor.getBody() != null && indexOfCall(constructor.getBody(), "this") >= 0;
  }

  /** Which statement of a constructor calls {@code this} or {@code super}; -1 if none does. */
  public static int indexOfCall(BlockTree body, String keyword) {
    return body.getStatements().stream()
        .map(
            statement ->
                statement instanceof ExpressionStatementTree expression
                        && expression.getExpression() instanceof MethodInvocationTree call
                    ? name(call.getMethodSelect())
                    : "")
        .toList()
        .indexOf(keyword);
  }

  public static boolean isNull(Tree tree) {
    return bare(tree).getKind() == Tree.Kind.NULL_LITERAL;
  }

  public static boolean isLoop(Tree tree) {
    return switch (tree.getKind()) {
      case WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP, ENHANCED_FOR_LOOP -> true;
      default -> false;
    };
  }

  /** The statements of a case, whichever way it is written. */
  public static List<? extends Tree> body(CaseTree arm) {
    return arm.getCaseKind() == CaseTree.CaseKind.RULE
        ? List.of(arm.getBody())
        : arm.getStatements();
  }

  /** The labels of a case and its guard. Java 17 has no method that gives the guard. */
  static List<Tree> head(CaseTree arm) {
    List<Tree> children = children(arm);
    return children.subList(0, children.size() - body(arm).size());
  }

  /** Whether some case has a pattern or {@code null} for a label. */
  public static boolean hasPatterns(List<? extends CaseTree> arms) {
    return arms.stream()
        .flatMap(arm -> head(arm).stream())
        .flatMap(label -> ownCode(label).stream())
        .anyMatch(tree -> tree instanceof PatternTree || isNull(tree));
  }

  /** The operator of a binary expression, a compound assignment or an increment. */
  public static Operator operator(Tree tree) {
    return switch (tree.getKind()) {
      case CONDITIONAL_OR -> Operator.OR;
      case CONDITIONAL_AND -> Operator.AND;
      case OR, OR_ASSIGNMENT -> Operator.BIT_OR;
      case XOR, XOR_ASSIGNMENT -> Operator.XOR;
      case AND, AND_ASSIGNMENT -> Operator.BIT_AND;
      case EQUAL_TO -> Operator.EQUAL;
      case NOT_EQUAL_TO -> Operator.NOT_EQUAL;
      case LESS_THAN -> Operator.LESS;
      case LESS_THAN_EQUAL -> Operator.AT_MOST;
      case GREATER_THAN -> Operator.GREATER;
      case GREATER_THAN_EQUAL -> Operator.AT_LEAST;
      case LEFT_SHIFT, LEFT_SHIFT_ASSIGNMENT -> Operator.SHIFT_LEFT;
      case RIGHT_SHIFT, RIGHT_SHIFT_ASSIGNMENT -> Operator.SHIFT_RIGHT;
      case UNSIGNED_RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT_ASSIGNMENT -> Operator.UNSIGNED_SHIFT_RIGHT;
      case PLUS, PLUS_ASSIGNMENT, PREFIX_INCREMENT, POSTFIX_INCREMENT -> Operator.PLUS;
      case MINUS, MINUS_ASSIGNMENT, PREFIX_DECREMENT, POSTFIX_DECREMENT -> Operator.MINUS;
      case MULTIPLY, MULTIPLY_ASSIGNMENT -> Operator.TIMES;
      case DIVIDE, DIVIDE_ASSIGNMENT -> Operator.DIVIDE;
      case REMAINDER, REMAINDER_ASSIGNMENT -> Operator.REMAINDER;
      default -> throw new IllegalArgumentException(tree.getKind() + " has no operator");
    };
  }
}
