package dev.synth.processor.read.source.declarations;

import com.sun.source.tree.VariableTree;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;

/** Reads and checks the {@code @Shared} fields. */
public final class SharedFields {
  private final Subject subject;
  private final Ranges ranges;

  public SharedFields(Subject subject) {
    this.subject = subject;
    this.ranges = new Ranges(subject);
  }

  /** Those that can be modelled, in source order. Their variables are numbered from 0. */
  public Map<VariableElement, SharedField> read() {
    Map<VariableElement, SharedField> fields = new LinkedHashMap<>();
    for (VariableElement field : subject.fields()) {
      if (!(subject.trees().getTree(field) instanceof VariableTree tree)) {
        continue;
      }
      if (Mark.SHARED.isOn(field)) {
        read(field, tree, fields.size()).ifPresent(shared -> fields.put(field, shared));
      } else {
        ranges.refuse(tree, "has no effect on a field that is not modelled; add @Shared");
      }
    }
    return fields;
  }

  private Optional<SharedField> read(VariableElement field, VariableTree tree, int id) {
    checkModifiers(field);
    TypeMirror declared = field.asType();
    Type type =
        subject
            .names()
            .types()
            .model(declared instanceof ArrayType array ? array.getComponentType() : declared);
    if (type == null) {
      refuse(
          field,
          ("has the type %s, which cannot be modelled; use boolean, an integral type, an enum or an"
                  + " array of these, or remove @Shared and use it in @Atomic methods")
              .formatted(declared));
      return Optional.empty();
    }
    Domain domain = ranges.domain(tree, type);
    Construction construction = new Construction(subject, field, tree, type);
    int length = Variable.SCALAR;
    if (declared instanceof ArrayType) {
      length = length(field, construction);
      if (length < 0) {
        return Optional.empty();
      }
    }
    Variable variable = new Variable(id, tree.getName().toString(), type, domain, length, null);
    List<List<OptionalLong>> outcomes = construction.outcomes(variable.cells());
    List<OptionalLong> initial = outcomes.stream().reduce(Construction::join).orElseThrow();
    outcomes.stream()
        .flatMap(List::stream)
        .flatMapToLong(OptionalLong::stream)
        .filter(value -> !domain.contains(value))
        .findFirst()
        .ifPresent(value -> refuseStart(field, variable, value));
    boolean isFinal = field.getModifiers().contains(Modifier.FINAL);
    return Optional.of(new SharedField(variable, subject.file().position(tree), isFinal, initial));
  }

  private void refuseStart(VariableElement field, Variable variable, long value) {
    refuse(
        field,
        variable.type() instanceof Type.Enumeration
            ? "starts with null, which the model has no value for; initialise it to a constant of "
                + variable.type()
            : "starts at %d, outside its @Range %s; initialise it within the range"
                .formatted(value, variable.domain()));
  }

  private void checkModifiers(VariableElement field) {
    Set<Modifier> modifiers = field.getModifiers();
    if (!modifiers.contains(Modifier.PRIVATE)) {
      refuse(field, "could be changed by other classes; make it private");
    }
    if (modifiers.contains(Modifier.STATIC)) {
      refuse(field, "is static, but each object has its own monitor; make it an instance field");
    }
    if (modifiers.contains(Modifier.VOLATILE)) {
      refuse(field, "is volatile, but the monitor orders its accesses; remove the modifier");
    }
    if (field.asType() instanceof ArrayType && !modifiers.contains(Modifier.FINAL)) {
      refuse(field, "is an array that could be replaced; make it final");
    }
  }

  /** Negative if it is refused. */
  private int length(VariableElement field, Construction construction) {
    List<Long> lengths =
        construction.assignedValues().stream().map(construction::length).distinct().toList();
    if (lengths.size() != 1 || lengths.get(0) < 0) {
      refuse(
          field,
          "needs one constant length; initialise it with a new array such as `new int[4]` or"
              + " `{1, 2}`, and fill in the elements afterwards");
      return -1;
    } else if (lengths.get(0) > Construction.MAX_LENGTH) {
      String message =
          "the shared array `%s` has %d elements, and at most %d can be modelled; make it shorter"
              .formatted(field.getSimpleName(), lengths.get(0), Construction.MAX_LENGTH);
      subject.problems().add(new Refusal(Tag.LIMIT, subject.file().position(field), message));
      return -1;
    }
    return lengths.get(0).intValue();
  }

  private void refuse(VariableElement field, String complaint) {
    subject
        .problems()
        .refuse(field, "the shared field `" + field.getSimpleName() + "` " + complaint);
  }
}
