package dev.synth.processor.read.source;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.Problems;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Lookup;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Scope;
import dev.synth.processor.read.source.names.SourceFile;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Finds Synth's annotations where nothing would act on them. */
public final class StrayAnnotations {
  private final Trees trees;
  private final Elements elements;
  private final Types types;

  public StrayAnnotations(Trees trees, Elements elements, Types types) {
    this.trees = trees;
    this.elements = elements;
    this.types = types;
  }

  /**
   * A tree, and the class around it.
   *
   * @param type the nearest that is not local
   * @param isLocal whether there is a local or anonymous class in between
   */
  private record Visit(Tree tree, TypeElement type, boolean isLocal, boolean inLambda) {}

  /** The errors in a top-level class and everything in it. It is cheap where there are none. */
  public List<Problem> find(TypeElement topLevel) {
    TreePath path = trees.getPath(topLevel);
    if (path == null) {
      return List.of();
    }
    SourceFile file = new SourceFile(trees, path.getCompilationUnit());
    if (!file.mentions("synth")) {
      return List.of();
    }
    Problems problems = new Problems(file);
    Lookup lookup = new Names(elements, new JavaTypes(elements, types), file, topLevel).lookup();
    Deque<Visit> waiting =
        new ArrayDeque<>(List.of(new Visit(path.getLeaf(), topLevel, false, false)));
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      if (visit.tree() instanceof AnnotationTree annotation
          && resolve(annotation.getAnnotationType(), visit.type(), lookup)
              instanceof Symbol.NamedType type) {
        Mark.of(type.element())
            .flatMap(mark -> objection(mark, visit))
            .ifPresent(message -> problems.refuse(annotation, message));
      }
      Syntax.children(visit.tree()).forEach(child -> waiting.push(enter(visit, child)));
    }
    return problems.inSourceOrder();
  }

  private static Visit enter(Visit parent, Tree child) {
    if (!(child instanceof ClassTree inner)) {
      boolean inLambda = parent.inLambda() || child instanceof LambdaExpressionTree;
      return new Visit(child, parent.type(), parent.isLocal(), inLambda);
    }
    TypeElement member =
        parent.tree() instanceof ClassTree && !parent.isLocal()
            ? Members.memberType(parent.type(), inner)
            : null;
    return new Visit(child, member == null ? parent.type() : member, member == null, false);
  }

  private static Symbol resolve(Tree name, TypeElement around, Lookup lookup) {
    return name instanceof MemberSelectTree select
        ? lookup.qualified(resolve(select.getExpression(), around, lookup), Syntax.name(name), true)
        : lookup.simple(Scope.bodyOf(around), Syntax.name(name), true);
  }

  private static Optional<String> objection(Mark mark, Visit visit) {
    if (visit.isLocal()) {
      return Optional.of(
          mark
              + " has no effect in a local or anonymous class; use a top-level or member class"
              + " with @Synthesize");
    } else if (!Mark.SYNTHESIZE.isOn(visit.type())) {
      return Optional.of(
          "%s has no effect, because `%s` has no monitor; annotate the class @Synthesize"
              .formatted(mark, visit.type().getSimpleName()));
    }
    return visit.inLambda() && (mark == Mark.ID || mark == Mark.TIMEOUT)
        ? Optional.of(mark + " has no effect on a lambda's parameter; remove it")
        : Optional.empty();
  }
}
