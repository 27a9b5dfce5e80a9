package dev.synth.processor.read.source;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.synth.Granularity;
import dev.synth.Observe;
import dev.synth.Semantics;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.flow.UserClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Reads {@code @Synthesize} classes from their source. */
public final class ClassReader {
  private final Trees trees;
  private final Elements elements;
  private final JavaTypes types;

  public ClassReader(Trees trees, Elements elements, Types types) {
    this.trees = trees;
    this.elements = elements;
    this.types = new JavaTypes(elements, types);
  }

  /** Reads a class, for a caller that has no use for its warnings. */
  public UserClass read(TypeElement type) {
    return read(type, warning -> {});
  }

  /**
   * Reads a class that is being compiled from source, before javac attributes it.
   *
   * @throws Refusal with everything in it that cannot be modelled
   */
  public UserClass read(TypeElement type, Consumer<Problem> warnings) {
    return examine(
        type,
        (subject, topLevel) -> {
          UserClass user = read(subject, topLevel);
          subject.problems().inSourceOrder().forEach(warnings);
          return user;
        });
  }

  /** Why it is too soon to read a class, if it names something that does not exist yet. */
  public Optional<Problem> missingName(TypeElement type) {
    return examine(type, (subject, topLevel) -> new MissingNames(subject, topLevel).first());
  }

  private <T> T examine(TypeElement type, BiFunction<Subject, ClassTree, T> question) {
    TreePath path = trees.getPath(type);
    SourceFile file = new SourceFile(trees, path.getCompilationUnit());
    Names names = new Names(elements, types, file, type);
    Subject subject =
        new Subject(type, (ClassTree) path.getLeaf(), trees, file, names, new Problems(file));
    try {
      return question.apply(subject, bind(subject));
    } catch (StackOverflowError tooDeep) {
      // The limit on nesting suits a thread of the usual size, and javac may run on a smaller one.
      throw new Refusal(
          Tag.LIMIT,
          file.position(type),
          "`%s` nests too deeply for the compiler's stack; javac -J-Xss raises the limit"
              .formatted(type.getSimpleName()));
    }
  }

  private UserClass read(Subject subject, ClassTree topLevel) {
    TypeElement type = subject.type();
    Problems problems = subject.problems();
    Position position = subject.position(type, Mark.SYNTHESIZE);
    if (type.getKind() != ElementKind.CLASS) {
      String kind = type.getKind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
      throw new Refusal(
          Tag.UNSUPPORTED,
          position,
          "@Synthesize is on the %s `%s`; make it a class".formatted(kind, type.getSimpleName()));
    }
    new DeclarationRules(subject).check();
    Map<VariableElement, SharedField> fields = new SharedFields(subject).read();
    List<Touch> touches = Survey.of(subject, topLevel);
    CallGraph calls = new CallGraph(subject, touches);
    TouchRules rules = new TouchRules(calls);
    for (Touch touch : touches) {
      rules.objection(touch).ifPresent(message -> problems.refuse(touch.tree(), message));
    }
    UnseenWrites writes = new UnseenWrites(subject, topLevel, calls, touches);
    List<Method> methods =
        new MethodReader(subject, calls, new Variables(subject, fields))
            .read(new WhenReader(subject, calls, writes));
    writes.warn();
    if (problems.hasErrors()) {
      throw new Refusal(problems.inSourceOrder());
    }
    return new UserClass(
        types.binaryName(type),
        type.getSimpleName().toString(),
        subject.file().name(),
        position,
        option(type, "granularity", Granularity.AUTO),
        option(type, "semantics", Semantics.FAIR),
        option(type, "observe", Observe.ALL),
        specs(subject),
        List.copyOf(fields.values()),
        methods,
        new VisibleConstants(type, subject.names()));
  }

  /** Notes the scopes in the top-level class around the subject, and returns that class. */
  private ClassTree bind(Subject subject) {
    TypeElement outermost = Members.topLevel(subject.type());
    ClassTree tree = trees.getTree(outermost);
    new Binder(subject.names(), subject.file()).bindClass(tree, outermost, Scope.FILE);
    return tree;
  }

  private static <E extends Enum<E>> E option(TypeElement type, String name, E standard) {
    return Mark.SYNTHESIZE
        .value(type, name, VariableElement.class)
        .map(value -> Enum.valueOf(standard.getDeclaringClass(), value.getSimpleName().toString()))
        .orElse(standard);
  }

  private static List<UserClass.SpecText> specs(Subject subject) {
    List<UserClass.SpecText> specs = new ArrayList<>();
    for (Tree tree : Syntax.ownCode(subject.tree().getModifiers())) {
      if (tree instanceof AnnotationTree annotation
          && subject.names().mark(annotation).orElse(null) == Mark.SPEC) {
        for (Tree argument : annotation.getArguments()) {
          Tree value = argument instanceof AssignmentTree pair ? pair.getExpression() : argument;
          if (subject.names().constant(value) instanceof String text) {
            specs.add(new UserClass.SpecText(text, subject.file().position(annotation)));
          } else {
            throw new Refusal(
                Tag.UNSUPPORTED,
                subject.file().position(annotation),
                "cannot find the text of this @Spec; write it as a string literal");
          }
        }
      }
    }
    if (specs.size() < specCount(subject.type())) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          subject.position(subject.type(), Mark.SYNTHESIZE),
          "cannot find every @Spec of this class in its source; import dev.synth.Spec by name");
    }
    return List.copyOf(specs);
  }

  /** How many specs javac sees. One that was overlooked would silently go unmet. */
  private static int specCount(TypeElement type) {
    Object listed = Mark.SPEC_LIST.value(type, "value", Object.class).orElse(null);
    return (listed instanceof List<?> all ? all.size() : 0) + (Mark.SPEC.isOn(type) ? 1 : 0);
  }
}
