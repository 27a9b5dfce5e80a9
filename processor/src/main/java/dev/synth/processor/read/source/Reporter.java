package dev.synth.processor.read.source;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.read.source.names.Syntax;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * Prints problems at their place in one class's file. Create it during processing, while the trees
 * are as parsed. It then still works after javac has rewritten them.
 */
public final class Reporter {
  private final Trees trees;
  private final CompilationUnitTree unit;
  private final NavigableMap<Integer, Tree> byStart = new TreeMap<>();

  public Reporter(Trees trees, TypeElement type) {
    this.trees = trees;
    this.unit = trees.getPath(type).getCompilationUnit();
    SourcePositions positions = trees.getSourcePositions();
    for (Tree tree : Syntax.descendants(unit, part -> true)) {
      // javac puts the caret at an operator or a name. These trees start elsewhere, at a part that
      // is indexed by itself, and asking for their start would recurse through a long chain.
      if (!(tree instanceof BinaryTree
              || tree instanceof MemberSelectTree
              || tree instanceof MethodInvocationTree)
          && positions.getEndPosition(unit, tree) >= 0) {
        byStart.put((int) positions.getStartPosition(unit, tree), tree);
      }
    }
  }

  public void report(Problem problem) {
    Map.Entry<Integer, Tree> nearest = byStart.floorEntry(problem.position().offset());
    trees.printMessage(
        problem.isError() ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING,
        problem.text(),
        nearest == null ? unit : nearest.getValue(),
        unit);
  }

  public void report(List<Problem> problems) {
    problems.forEach(this::report);
  }
}
