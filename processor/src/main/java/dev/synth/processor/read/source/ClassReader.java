package dev.synth.processor.read.source;

import com.sun.source.tree.ClassTree;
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
import dev.synth.processor.read.source.bodies.MethodReader;
import dev.synth.processor.read.source.declarations.DeclarationRules;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.Problems;
import dev.synth.processor.read.source.declarations.SharedFields;
import dev.synth.processor.read.source.declarations.SpecTexts;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.declarations.VisibleConstants;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.SourceFile;
import dev.synth.processor.read.source.uses.CallGraph;
import dev.synth.processor.read.source.uses.TouchRules;
import dev.synth.processor.read.source.uses.UnseenWrites;
import dev.synth.processor.read.source.when.WhenReader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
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
    return examine(type, subject -> read(subject, warnings));
  }

  /** Why it is too soon to read a class, if it names something that does not exist yet. */
  public Optional<Problem> missingName(TypeElement type) {
    return examine(type, subject -> new MissingNames(subject).first());
  }

  private <T> T examine(TypeElement type, Function<Subject, T> question) {
    TreePath path = trees.getPath(type);
    SourceFile file = new SourceFile(trees, path.getCompilationUnit());
    Names names = new Names(elements, types, file, type);
    TypeElement outermost = Members.topLevel(type);
    ClassTree topLevel = trees.getTree(outermost);
    try {
      names.bind(topLevel, outermost);
      return question.apply(
          new Subject(
              type, (ClassTree) path.getLeaf(), topLevel, trees, file, names, new Problems(file)));
    } catch (StackOverflowError tooDeep) {
      // The limit on nesting suits a thread of the usual size, and javac may run on a smaller one.
      throw new Refusal(
          Tag.LIMIT,
          file.position(type),
          "`%s` nests too deeply for the compiler's stack; javac -J-Xss raises the limit"
              .formatted(type.getSimpleName()));
    } catch (Refusal refusal) {
      throw refusal;
    } catch (RuntimeException bug) {
      throw new Refusal(List.of(Problem.internal(file.position(type), bug)));
    }
  }

  private UserClass read(Subject subject, Consumer<Problem> warnings) {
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
    CallGraph calls = new CallGraph(subject);
    new TouchRules(calls).check(problems);
    UnseenWrites writes = new UnseenWrites(subject, calls);
    List<Method> methods =
        new MethodReader(subject, calls, fields).read(new WhenReader(subject, calls, writes));
    writes.warn();
    if (problems.hasErrors()) {
      throw new Refusal(problems.inSourceOrder());
    }
    problems.inSourceOrder().forEach(warnings);
    return new UserClass(
        types.binaryName(type),
        type.getSimpleName().toString(),
        subject.file().name(),
        position,
        option(type, "granularity", Granularity.AUTO),
        option(type, "semantics", Semantics.FAIR),
        option(type, "observe", Observe.ALL),
        SpecTexts.of(subject),
        List.copyOf(fields.values()),
        methods,
        new VisibleConstants(type, subject.names()));
  }

  private static <E extends Enum<E>> E option(TypeElement type, String name, E standard) {
    return Mark.SYNTHESIZE
        .value(type, name, VariableElement.class)
        .map(value -> Enum.valueOf(standard.getDeclaringClass(), value.getSimpleName().toString()))
        .orElse(standard);
  }
}
