package dev.synth.processor.read.source.declarations;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.Tree;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;

/** Finds the text and the place of each {@code @Spec}. */
public final class SpecTexts {
  private SpecTexts() {}

  public static List<UserClass.SpecText> of(Subject subject) {
    List<UserClass.SpecText> specs = new ArrayList<>();
    for (Tree tree : Syntax.ownCode(subject.tree().getModifiers())) {
      if (tree instanceof AnnotationTree annotation && subject.isMark(annotation, Mark.SPEC)) {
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
