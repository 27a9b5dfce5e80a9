package dev.synth.processor.read.source.when;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Excerpt;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.read.source.names.Syntax;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The text of a {@code @When}, parsed by a javac of its own, which compiles nothing. */
final class ConditionText {
  private static final String BEFORE = "class C { boolean c =\n";
  private static final String AFTER = "\n; }";

  /** These keep recursion within the stack, and the code within the size of a method. */
  private static final int MAX_LENGTH = 4000;

  private static final int MAX_DEPTH = 200;

  private final String text;
  private final Position position;
  private final SourcePositions positions;
  private final CompilationUnitTree unit;
  private final Tree root;

  /**
   * Parses the text.
   *
   * @throws Refusal unless it is exactly one expression
   */
  ConditionText(String text, Position position) {
    this.text = text;
    this.position = position;
    if (text.length() > MAX_LENGTH) {
      throw tooLarge("has more than " + MAX_LENGTH + " characters");
    }
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    Writer.nullWriter(),
                    null,
                    errors,
                    List.of("-proc:none"),
                    null,
                    List.of(file()));
    positions = Trees.instance(task).getSourcePositions();
    unit = parse(task);
    for (Diagnostic<?> error : errors.getDiagnostics()) {
      if (error.getKind() == Diagnostic.Kind.ERROR) {
        String reason = error.getMessage(Locale.ROOT).lines().findFirst().orElse("");
        throw notAnExpression(
            error.getPosition(),
            reason.equals("';' expected") ? "it goes on after its end" : reason);
      }
    }
    ClassTree wrapper = (ClassTree) unit.getTypeDecls().get(0);
    VariableTree field = (VariableTree) wrapper.getMembers().get(0);
    root = field.getInitializer();
    if (positions.getEndPosition(unit, field) <= BEFORE.length() + text.length()) {
      throw notAnExpression(positions.getEndPosition(unit, root), "it goes on after its end");
    }
    checkDepth();
  }

  Tree root() {
    return root;
  }

  /** An error with a caret under the part's operator or last name, or else under its start. */
  Refusal error(Tree part, String message) {
    return new Refusal(Tag.SPEC, position, shown(part, message));
  }

  Problem warning(Tree part, String message) {
    return Problem.warning(Tag.SPEC, position, shown(part, message));
  }

  private String shown(Tree part, String message) {
    return Excerpt.printable(message) + "\n" + excerpt(caret(part));
  }

  private long caret(Tree part) {
    if (part instanceof MethodInvocationTree call) {
      return caret(call.getMethodSelect());
    } else if (part instanceof MemberSelectTree) {
      return positions.getEndPosition(unit, part) - Syntax.name(part).length();
    } else if (part instanceof BinaryTree || part instanceof AssignmentTree) {
      int end = offset(positions.getEndPosition(unit, Syntax.children(part).get(0)));
      return (long) BEFORE.length() + text.length() - text.substring(end).stripLeading().length();
    }
    return positions.getStartPosition(unit, part);
  }

  private JavaFileObject file() {
    return new SimpleJavaFileObject(URI.create("string:///C.java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return BEFORE + text + AFTER;
      }
    };
  }

  private CompilationUnitTree parse(JavacTask task) {
    try {
      return task.parse().iterator().next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (IllegalStateException e) {
      if (e.getCause() instanceof StackOverflowError) {
        throw tooLarge("nests too deeply");
      }
      throw e;
    }
  }

  private void checkDepth() {
    List<Tree> level = List.of(root);
    for (int depth = 0; !level.isEmpty(); depth++) {
      if (depth > MAX_DEPTH) {
        throw tooLarge("nests too deeply");
      }
      level = level.stream().flatMap(part -> Syntax.children(part).stream()).toList();
    }
  }

  private Refusal notAnExpression(long at, String reason) {
    return new Refusal(
        Tag.SPEC,
        position,
        "a @When must be one Java expression, but this is not: "
            + Excerpt.printable(reason)
            + "\n"
            + excerpt(at));
  }

  private Refusal tooLarge(String how) {
    return new Refusal(
        Tag.LIMIT, position, "this @When " + how + "; " + ConditionChecker.USE_A_METHOD);
  }

  private String excerpt(long at) {
    return Excerpt.of(text, offset(at));
  }

  private int offset(long at) {
    return (int) Math.max(0, Math.min(at - BEFORE.length(), text.stripTrailing().length()));
  }
}
