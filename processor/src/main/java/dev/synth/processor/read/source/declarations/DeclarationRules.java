package dev.synth.processor.read.source.declarations;

import com.sun.source.tree.Tree;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Symbol;
import dev.synth.processor.read.source.names.Syntax;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/** Refuses misused annotations on the class, its methods and their parameters. */
public final class DeclarationRules {
  private final Subject subject;
  private final Problems problems;

  public DeclarationRules(Subject subject) {
    this.subject = subject;
    this.problems = subject.problems();
  }

  public void check() {
    checkSuperclasses();
    for (Element member : subject.type().getEnclosedElements()) {
      if (member instanceof ExecutableElement method) {
        checkAnnotations(method);
        checkModifiers(method);
        checkParameters(method, Mark.ID, Mark.THREAD_METHOD, id -> checkId(method, id));
        checkParameters(method, Mark.TIMEOUT, Mark.OPERATION, limit -> checkTimeout(method, limit));
      }
    }
  }

  private void checkSuperclasses() {
    TypeElement parent = JavaTypes.element(subject.type().getSuperclass());
    while (parent != null && !Mark.SYNTHESIZE.isOn(parent)) {
      parent = JavaTypes.element(parent.getSuperclass());
    }
    if (parent != null) {
      problems.refuse(
          subject.tree().getExtendsClause(),
          "`%s` extends `%s`, which has a monitor of its own; hold one in a field instead"
              .formatted(subject.type().getSimpleName(), parent.getSimpleName()));
    }
  }

  private void checkAnnotations(ExecutableElement method) {
    boolean isThread = Mark.THREAD_METHOD.isOn(method);
    for (Mark other : List.of(Mark.ATOMIC, Mark.OPERATION)) {
      if (isThread && other.isOn(method)) {
        refuse(method, "is both a @ThreadMethod and " + other + "; remove one of the two");
      }
    }
    int count = Mark.threads(method);
    if (isThread && count < 1) {
      refuse(method, "has count = " + count + "; a thread method needs a count of at least 1");
    }
    if (Mark.WHEN.isOn(method) && !Mark.OPERATION.isOn(method) && !Mark.ATOMIC.isOn(method)) {
      refuse(method, "has @When, which goes only on an @Operation or an @Atomic helper");
    }
  }

  private void checkModifiers(ExecutableElement method) {
    Set<Modifier> modifiers = method.getModifiers();
    for (Mark mark : List.of(Mark.THREAD_METHOD, Mark.OPERATION, Mark.ATOMIC)) {
      for (Modifier modifier : List.of(Modifier.STATIC, Modifier.ABSTRACT, Modifier.NATIVE)) {
        if (mark.isOn(method) && modifiers.contains(modifier)) {
          refuse(method, "is " + modifier + "; " + mark + " needs an instance method with a body");
        }
      }
    }
    if (Mark.isEntry(method) && modifiers.contains(Modifier.SYNCHRONIZED)) {
      refuse(
          method, "is synchronized, and could wait while holding that lock; remove the modifier");
    }
  }

  private void checkParameters(
      ExecutableElement method, Mark mark, Mark needed, Consumer<VariableElement> check) {
    boolean seen = false;
    for (VariableElement parameter : method.getParameters()) {
      if (!mark.isOn(parameter)) {
        continue;
      }
      if (!needed.isOn(method)) {
        refuse(parameter, "has " + mark + ", but its method is no " + needed + "; remove " + mark);
      } else if (seen) {
        refuse(parameter, "is a second " + mark + " parameter; keep one");
      } else {
        check.accept(parameter);
      }
      seen = true;
    }
  }

  private void checkId(ExecutableElement method, VariableElement parameter) {
    if (parameter.asType().getKind() != TypeKind.INT) {
      refuse(parameter, "has @Id, so declare it as an int");
    }
    Tree declaration = subject.trees().getTree(parameter);
    for (Tree tree : Syntax.ownCode(subject.trees().getTree(method))) {
      Tree target = Syntax.assigned(tree);
      if (target != null
          && subject.names().symbol(target) instanceof Symbol.Local local
          && local.declaration().equals(declaration)) {
        problems.refuse(
            tree,
            "the @Id parameter `%s` is assigned; copy it to a local and change that"
                .formatted(parameter.getSimpleName()));
      }
    }
  }

  private void checkTimeout(ExecutableElement method, VariableElement parameter) {
    if (!JavaTypes.is(parameter.asType(), "java.time.Duration")) {
      refuse(parameter, "has @Timeout, so declare it as a java.time.Duration");
    }
    if (!subject.names().types().declares(method, "java.util.concurrent.TimeoutException")) {
      refuse(method, "has a @Timeout parameter; add `throws TimeoutException`");
    }
  }

  private void refuse(Element element, String complaint) {
    problems.refuse(element, "`" + element.getSimpleName() + "` " + complaint);
  }
}
