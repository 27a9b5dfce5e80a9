package dev.synth.processor.read.source.names;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.WhileLoopTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Name;
import org.jspecify.annotations.Nullable;

/** Java's rules for which statements can complete normally, and where jumps go. */
public final class Completion {
  private final Names names;

  public Completion(Names names) {
    this.names = names;
  }

  /** Each statement of a valid program is reachable, so a block's last one decides. */
  public boolean completes(Tree tree) {
    return switch (tree.getKind()) {
      case BREAK, CONTINUE, RETURN, THROW, YIELD -> false;
      case BLOCK -> completes(((BlockTree) tree).getStatements());
      case SYNCHRONIZED -> completes(((SynchronizedTree) tree).getBlock());
      case IF -> {
        IfTree choice = (IfTree) tree;
        yield choice.getElseStatement() == null
            || completes(choice.getThenStatement())
            || completes(choice.getElseStatement());
      }
      case LABELED_STATEMENT -> {
        var labelled = (LabeledStatementTree) tree;
        yield completes(labelled.getStatement())
            || escapes(labelled.getStatement()).stream()
                .anyMatch(jump -> jump instanceof BreakTree && isTarget(tree, jump));
      }
      case WHILE_LOOP -> mayFail(((WhileLoopTree) tree).getCondition()) || isBroken(tree);
      case FOR_LOOP -> mayFail(((ForLoopTree) tree).getCondition()) || isBroken(tree);
      case DO_WHILE_LOOP -> {
        var loop = (DoWhileLoopTree) tree;
        boolean tests =
            completes(loop.getStatement())
                || escapes(loop.getStatement()).stream().anyMatch(ContinueTree.class::isInstance);
        yield (tests && mayFail(loop.getCondition())) || isBroken(tree);
      }
      case SWITCH -> completes((SwitchTree) tree);
      case TRY -> {
        TryTree attempt = (TryTree) tree;
        yield (completes(attempt.getBlock())
                || attempt.getCatches().stream().anyMatch(clause -> completes(clause.getBlock())))
            && (attempt.getFinallyBlock() == null || completes(attempt.getFinallyBlock()));
      }
      default -> true;
    };
  }

  private boolean completes(List<? extends Tree> statements) {
    return statements.isEmpty() || completes(statements.get(statements.size() - 1));
  }

  private boolean completes(SwitchTree choice) {
    List<? extends CaseTree> arms = choice.getCases();
    boolean exhaustive =
        Syntax.hasPatterns(arms) || arms.stream().anyMatch(arm -> arm.getExpressions().isEmpty());
    return !exhaustive
        || isBroken(choice)
        || completes(Syntax.body(arms.get(arms.size() - 1)))
        || arms.stream().anyMatch(arm -> arm.getBody() != null && completes(arm.getBody()));
  }

  private boolean mayFail(@Nullable Tree condition) {
    return condition != null && !Objects.equals(names.constant(condition), true);
  }

  /** Whether a {@code break} ends this loop or switch. */
  boolean isBroken(Tree tree) {
    return Syntax.children(tree).stream()
        .flatMap(child -> escapes(child).stream())
        .anyMatch(jump -> jump instanceof BreakTree && isTarget(tree, jump));
  }

  /** The {@code break}, {@code continue} and {@code return} statements that leave a tree. */
  public List<Tree> escapes(Tree tree) {
    if (tree instanceof BreakTree || tree instanceof ContinueTree || tree instanceof ReturnTree) {
      return List.of(tree);
    } else if (tree instanceof ExpressionTree || tree instanceof ClassTree) {
      return List.of();
    } else if (tree instanceof TryTree attempt
        && attempt.getFinallyBlock() != null
        && !completes(attempt.getFinallyBlock())) {
      return escapes(attempt.getFinallyBlock());
    }
    List<Tree> jumps = new ArrayList<>();
    for (Tree child : Syntax.children(tree)) {
      jumps.addAll(escapes(child));
    }
    jumps.removeIf(jump -> isTarget(tree, jump));
    return jumps;
  }

  /** Whether a jump in a statement names it, or would end or repeat it if nothing nearer did. */
  public static boolean isTarget(Tree statement, Tree jump) {
    Name label = null;
    if (jump instanceof BreakTree exit) {
      label = exit.getLabel();
    } else if (jump instanceof ContinueTree repeat) {
      label = repeat.getLabel();
    } else {
      return false;
    }
    if (label != null) {
      return statement instanceof LabeledStatementTree labelled
          && labelled.getLabel().contentEquals(label);
    }
    return Syntax.isLoop(statement)
        || (jump instanceof BreakTree && statement instanceof SwitchTree);
  }
}
