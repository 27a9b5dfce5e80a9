package dev.synth.processor.read.source.names;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Position;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;

/** The positions and text of one file's trees. */
public final class SourceFile {
  private static final int MAX_TEXT = 72;
  private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n?|\\n");

  private final Trees trees;
  private final CompilationUnitTree unit;
  private final String content;

  /** The offset after each line break. Under -g:none, javac has no line map of its own. */
  private final int[] lineEnds;

  public SourceFile(Trees trees, CompilationUnitTree unit) {
    this.trees = trees;
    this.unit = unit;
    try {
      this.content = unit.getSourceFile().getCharContent(true).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    lineEnds = LINE_BREAK.matcher(content).results().mapToInt(MatchResult::end).toArray();
  }

  CompilationUnitTree unit() {
    return unit;
  }

  public String name() {
    String path = unit.getSourceFile().getName();
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** Where a tree starts. A declaration is shown at its type, which is on the line of its name. */
  public Position position(Tree tree) {
    Tree shown = null;
    if (tree instanceof MethodTree method) {
      shown = method.getReturnType();
    } else if (tree instanceof VariableTree variable) {
      shown = variable.getType();
    }
    int offset = Math.max(0, shown != null && start(shown) >= 0 ? start(shown) : start(tree));
    return new Position(offset, line(offset));
  }

  public Position position(Element element) {
    Tree tree = trees.getTree(element);
    return position(tree == null ? unit : tree);
  }

  /** The last character of a tree. Messages show it at the last part that starts before it. */
  public Position endPosition(Tree tree) {
    return new Position(Math.max(0, end(tree) - 1), lastLine(tree));
  }

  /** Whether its class is implicit, as Java 25 allows. That one is final without saying so. */
  boolean isCompact() {
    return unit.getPackageName() == null
        && unit.getTypeDecls().size() == 1
        && unit.getTypeDecls().get(0) instanceof ClassTree type
        && type.getModifiers().getFlags().contains(Modifier.FINAL)
        && start(type.getModifiers()) < 0;
  }

  public boolean mentions(String word) {
    return content.contains(word);
  }

  public int lastLine(Tree tree) {
    return line(Math.max(0, Math.max(start(tree), end(tree) - 1)));
  }

  /** A tree's source on one line, shortened. */
  public String text(Tree tree) {
    int start = Math.max(0, start(tree));
    StringBuilder text = new StringBuilder();
    for (int i = start, end = end(tree); i < end; i++) {
      char next = content.charAt(i);
      if (Character.isWhitespace(next) || Character.isISOControl(next)) {
        next = ' ';
      }
      if (text.length() >= MAX_TEXT && !Character.isLowSurrogate(next)) {
        return text + "...";
      } else if (next != ' ' || (!text.isEmpty() && text.charAt(text.length() - 1) != ' ')) {
        text.append(next);
      }
    }
    return text.toString();
  }

  private int start(Tree tree) {
    return (int) trees.getSourcePositions().getStartPosition(unit, tree);
  }

  private int end(Tree tree) {
    return (int) trees.getSourcePositions().getEndPosition(unit, tree);
  }

  private int line(int offset) {
    int found = Arrays.binarySearch(lineEnds, offset + 1);
    return (found >= 0 ? found : -found - 1) + 1;
  }
}
