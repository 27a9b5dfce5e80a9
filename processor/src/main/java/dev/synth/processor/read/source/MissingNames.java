package dev.synth.processor.read.source;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Finds a type or a variable that a class names and that does not exist. Another processor may be
 * about to generate it, and otherwise javac will report it. What it is unsure of counts as there.
 */
final class MissingNames {
  private final Subject subject;

  /** Declared somewhere in the top-level class, so that no subtlety of scope can hide them. */
  private final Set<String> declared = new HashSet<>(Set.of("this", "super"));

  MissingNames(Subject subject) {
    this.subject = subject;
    for (Tree tree : Syntax.descendants(subject.topLevel(), part -> true)) {
      if (tree instanceof VariableTree variable) {
        declared.add(variable.getName().toString());
      } else if (tree instanceof ClassTree type) {
        declared.add(type.getSimpleName().toString());
      } else if (tree instanceof TypeParameterTree generic) {
        declared.add(generic.getName().toString());
      }
    }
  }

  /** The error to give if javac should accept the class after all. */
  Optional<Problem> first() {
    Optional<TypeMirror> ancestor = missingAncestors(subject.type()).findFirst();
    if (ancestor.isPresent()) {
      return Optional.of(problem(subject.tree(), ancestor.get().toString()));
    }
    Set<Tree> passed = new HashSet<>();
    for (Tree tree : Syntax.descendants(subject.tree(), part -> true)) {
      if (!passed.contains(tree) && isMissing(tree)) {
        return Optional.of(problem(tree, subject.file().text(tree)));
      }
      passed.addAll(notWholeNames(tree));
    }
    return Optional.empty();
  }

  private static Stream<TypeMirror> missingAncestors(TypeElement type) {
    return Stream.concat(
        Stream.<TypeMirror>concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
            .filter(parent -> parent.getKind() == TypeKind.ERROR),
        Members.supertypes(type).stream().flatMap(MissingNames::missingAncestors));
  }

  /** The parts of a tree that name a package, or a member of something that scope does not give. */
  private List<? extends Tree> notWholeNames(Tree tree) {
    if (tree instanceof MemberSelectTree select) {
      boolean qualifiesAType = subject.names().symbol(tree) instanceof Symbol.NamedType;
      return qualifiesAType ? Syntax.descendants(select.getExpression(), part -> true) : List.of();
    } else if (tree instanceof MethodInvocationTree call) {
      return List.of(call.getMethodSelect());
    } else if (tree instanceof CaseTree arm) {
      return arm.getExpressions().stream().filter(IdentifierTree.class::isInstance).toList();
    } else if (tree instanceof NewClassTree creation && creation.getEnclosingExpression() != null) {
      return Syntax.descendants(creation.getIdentifier(), part -> true);
    } else if (tree instanceof AnnotationTree annotation) {
      return annotation.getArguments().stream()
          .filter(AssignmentTree.class::isInstance)
          .map(pair -> ((AssignmentTree) pair).getVariable())
          .toList();
    }
    return List.of();
  }

  /** Lookup takes a name that it cannot find for a package's. */
  private boolean isMissing(Tree tree) {
    Tree start = tree;
    while (start instanceof MemberSelectTree select) {
      start = select.getExpression();
    }
    return start instanceof IdentifierTree
        && !declared.contains(Syntax.name(start))
        && subject.names().symbol(tree) instanceof Symbol.PackageName;
  }

  private Problem problem(Tree at, String name) {
    return Problem.error(
        Tag.UNSUPPORTED,
        subject.file().position(at),
        ("`%s` did not exist while annotations were processed, so this class could not be"
                + " modelled; move its use to another class, or compile it beforehand")
            .formatted(name));
  }
}
