package dev.synth.processor.write.codegen;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import dev.synth.Granularity;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.write.plan.Spacing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Keeps cells under different locks apart in memory, for the granularity that the class names. */
final class Spacers {
  private final Members members;
  private final List<Set<String>> groups;

  /**
   * @param groups the cells that share each lock of the tuned monitor
   */
  Spacers(Members members, List<Set<String>> groups) {
    this.members = members;
    this.groups = groups;
  }

  Spacing ofOwner() {
    return Spacing.of(
        members.owner.fields().stream()
            .map(SharedField::variable)
            .filter(field -> !field.isArray())
            .flatMap(field -> locked(field.name(), field.type(), members.cell(field)))
            .toList());
  }

  /** The monitor's fields, with spacers among them. */
  List<FieldSpec> spaced(Collection<FieldSpec> fields) {
    Spacing spacing =
        Spacing.of(
            fields.stream()
                .filter(field -> Set.of(TypeName.INT, TypeName.LONG).contains(field.type()))
                .flatMap(
                    field ->
                        locked(
                            field.name(),
                            field.type().equals(TypeName.LONG) ? Type.LONG : Type.INT,
                            field.name()))
                .toList());
    List<FieldSpec> spaced = new ArrayList<>();
    for (FieldSpec field : fields) {
      if (spacing.before().containsKey(field.name())) {
        spaced.add(spacer(members.names, field.type()));
      }
      spaced.add(field);
    }
    spacing.atEnd().forEach(type -> spaced.add(spacer(members.names, JavaTypes.kept(type))));
    return spaced;
  }

  /** Nothing if no hook locks the cell. */
  private Stream<Spacing.Field> locked(String name, Type type, String cell) {
    Granularity granularity = members.owner.granularity();
    return groups.stream()
        .filter(group -> granularity != Granularity.COARSE && group.contains(cell))
        .map(
            group -> new Spacing.Field(name, type, granularity == Granularity.FINE ? cell : group));
  }

  /** One declaration of many unused fields. */
  static FieldSpec spacer(Identifiers names, TypeName type) {
    String first = names.fresh("space");
    String rest =
        Stream.iterate(
                1, index -> index < Spacing.width(type.equals(TypeName.LONG)), index -> index + 1)
            .map(index -> names.fresh(first + index))
            .collect(Collectors.joining(", "));
    return FieldSpec.builder(type, first, Modifier.PRIVATE)
        .initializer("$L, $L", type.isPrimitive() ? "0" : "null", rest)
        .build();
  }
}
