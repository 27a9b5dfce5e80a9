package dev.synth.processor.read.source.uses;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Members;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Warns of changes to an unmodelled field that a {@code @When} reads, where they are no part of a
 * step of the field's object. Nobody tests the condition again after those.
 */
public final class UnseenWrites {
  /** The first words of the names that the JDK gives to methods which change their object. */
  private static final Pattern MUTATOR =
      Pattern.compile(
          "(add|put|remove|clear|set|offer|poll|push|pop|take|drainTo|retainAll|replace|compute"
              + "|merge|increment|decrement|getAnd|compareAndSet|lazySet|updateAndGet"
              + "|countDown|append|insert|delete|sort)([A-Z].*)?");

  /** Methods that are done with their lambda when they return. */
  private static final Pattern EAGER =
      Pattern.compile("forEach.*|ifPresent.*|compute.*|merge|removeIf|replaceAll");

  private final Subject subject;
  private final CallGraph calls;

  /** For each field, the first method whose condition reads it. */
  private final Map<Element, Element> readers = new HashMap<>();

  public UnseenWrites(Subject subject, CallGraph calls) {
    this.subject = subject;
    this.calls = calls;
  }

  /** Whether a method of this name evidently changes an object of this type. */
  public static boolean mutates(String method, TypeMirror receiver) {
    TypeElement type = JavaTypes.element(receiver);
    String name = type == null ? "" : type.getQualifiedName().toString();
    return MUTATOR.matcher(method).matches()
        && Stream.of("java.math.", "java.time.").noneMatch(name::startsWith)
        && !JavaTypes.isString(receiver);
  }

  /** Notes the fields that a method's condition reads, itself or in the class's other methods. */
  public void watch(ExecutableElement reader, Set<Element> members) {
    List<Element> used = new ArrayList<>(members);
    for (int i = 0; i < used.size(); i++) {
      Element member = used.get(i);
      if (member instanceof VariableElement && !Mark.SHARED.isOn(member)) {
        readers.putIfAbsent(member, reader);
      } else if (member instanceof ExecutableElement && subject.declares(member)) {
        usedBy(member).filter(next -> !used.contains(next)).toList().forEach(used::add);
      }
    }
  }

  private Stream<Element> usedBy(Element method) {
    Stream<Element> fields =
        Syntax.descendants(subject.trees().getTree(method), tree -> true).stream()
            .flatMap(tree -> Stream.ofNullable(field(tree)))
            .map(Symbol.Field::element);
    Stream<Element> callees =
        calls.touches().stream()
            .filter(touch -> method.equals(touch.setting().method()))
            .map(Touch::target);
    return Stream.concat(fields, callees).distinct();
  }

  public void warn() {
    if (readers.isEmpty()) {
      return;
    }
    Set<Tree> covered = new HashSet<>();
    Set<Tree> construction = new HashSet<>();
    Set<Tree> atomic = atomicMethods();
    for (Tree member : subject.tree().getMembers()) {
      if (atomic.contains(member)) {
        covered.addAll(runByItself(member));
      } else if (!(member instanceof MethodTree method) || method.getReturnType() == null) {
        construction.addAll(runByItself(member));
      }
    }
    for (Tree tree : Syntax.descendants(subject.topLevel(), part -> true)) {
      Symbol.Field field = changedBy(tree);
      if (field != null
          && readers.containsKey(field.element())
          && !construction.contains(tree)
          && !(covered.contains(tree) && !isElsewhere(field))) {
        warn(tree, field.element());
      }
    }
  }

  /** A step of one object wakes no caller of another, so its own steps do not cover these. */
  private boolean isElsewhere(Symbol.Field field) {
    return Members.isStatic(field.element())
        || (!field.onThis() && subject.declares(field.element()));
  }

  private void warn(Tree at, Element field) {
    String message =
        "the @When of `"
            + Objects.requireNonNull(readers.get(field)).getSimpleName()
            + "` reads `"
            + field.getSimpleName()
            + "`, which changes here outside its object's steps, so a waiting caller may never"
            + " notice; change it in an @Operation @Atomic method of that object";
    subject.problems().warn(Problem.warning(Tag.SPEC, subject.file().position(at), message));
  }

  /** The trees of the atomic methods, and of private ones that only they and construction call. */
  private Set<Tree> atomicMethods() {
    Set<Element> inside = new HashSet<>(subject.methods());
    inside.removeIf(
        method ->
            !calls.isAtomicCode(method)
                && (Mark.isEntry(method) || !method.getModifiers().contains(Modifier.PRIVATE)));
    for (boolean shrinks = true; shrinks; ) {
      shrinks = false;
      for (Touch touch : calls.touches()) {
        boolean isWithin =
            touch.onThis()
                && (touch.setting().owner() == Touch.Owner.CONSTRUCTION
                    || touch.setting().owner() == Touch.Owner.DELEGATING_CONSTRUCTOR
                    || inside.contains(touch.setting().method()));
        shrinks |=
            !isWithin && !calls.isAtomicCode(touch.target()) && inside.remove(touch.target());
      }
    }
    return inside.stream().map(subject.trees()::getTree).collect(Collectors.toSet());
  }

  /** The parts of a member that run before it ends. */
  private static List<Tree> runByItself(Tree member) {
    Set<Tree> eager = new HashSet<>();
    List<Tree> parts =
        Syntax.descendants(
            member,
            tree -> {
              if (tree instanceof MethodInvocationTree call
                  && EAGER.matcher(Syntax.name(call.getMethodSelect())).matches()) {
                eager.addAll(call.getArguments());
              }
              return !Syntax.isClosure(tree) || eager.contains(tree);
            });
    return parts.stream()
        .filter(tree -> !(tree instanceof MemberReferenceTree) || eager.contains(tree))
        .toList();
  }

  /** The field that a tree assigns, or whose array or object it evidently changes. */
  private Symbol.@Nullable Field changedBy(Tree tree) {
    Tree target = Syntax.assigned(tree);
    if (tree instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select) {
      return mutated(select.getExpression(), Syntax.name(select));
    } else if (tree instanceof MemberReferenceTree reference) {
      return mutated(reference.getQualifierExpression(), reference.getName().toString());
    }
    return target == null ? null : holder(target);
  }

  private Symbol.@Nullable Field mutated(Tree receiver, String method) {
    Symbol.Field field = MUTATOR.matcher(method).matches() ? holder(receiver) : null;
    return field != null && mutates(method, field.element().asType()) ? field : null;
  }

  private Symbol.@Nullable Field holder(Tree place) {
    Tree tree = Syntax.bare(place);
    return tree instanceof ArrayAccessTree element ? holder(element.getExpression()) : field(tree);
  }

  private Symbol.@Nullable Field field(Tree tree) {
    return (tree instanceof IdentifierTree || tree instanceof MemberSelectTree)
            && subject.names().symbol(tree) instanceof Symbol.Field field
        ? field
        : null;
  }
}
