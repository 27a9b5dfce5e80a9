package dev.synth.agent.format;

import dev.synth.internal.Checks;
import dev.synth.internal.Format;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/**
 * The values of a class's {@link dev.synth.internal.Plan} annotation.
 *
 * @param monitor an internal name
 * @param enums those of the model that could be compiled again without the class
 */
public record StoredPlan(
    String monitor,
    String fingerprint,
    List<String> shared,
    List<String> mirrored,
    List<String> stores,
    List<Enumeration> enums) {
  /** The descriptor of the annotation. */
  public static final String ANNOTATION = "Ldev/synth/internal/Plan;";

  /**
   * An enum as it was when the class was compiled.
   *
   * @param name an internal name
   * @param constants their names in order, with commas between
   */
  public record Enumeration(String name, String constants) {}

  public StoredPlan {
    if (mirrored.size() != stores.size() || !shared.containsAll(mirrored)) {
      throw new UnweavableException("its plan is damaged: the lists of fields disagree");
    }
  }

  /** The plan of a marked class. */
  public static StoredPlan read(ClassNode type) {
    AnnotationNode plan = annotation(type, ANNOTATION);
    if (plan == null) {
      throw new UnweavableException(
          "it has no marks, so it was compiled without the Synth processor. Recompile it with"
              + " -processorpath synth-processor.jar");
    }
    int format = value(plan, "format", Integer.class);
    if (format > Format.VERSION) {
      throw new UnweavableException(Checks.newerFormat("it", format));
    }
    return new StoredPlan(
        value(plan, "monitor", Type.class).getInternalName(),
        value(plan, "fingerprint", String.class),
        strings(plan, "shared"),
        strings(plan, "mirrored"),
        strings(plan, "stores"),
        enums(plan));
  }

  /** Whether a class file has been marked. */
  public static boolean isIn(byte[] classFile) {
    ClassNode outline = new ClassNode();
    new ClassReader(classFile).accept(outline, ClassReader.SKIP_CODE);
    return annotation(outline, ANNOTATION) != null;
  }

  /** The class's annotation of class retention with this descriptor, if it has one. */
  public static @Nullable AnnotationNode annotation(ClassNode type, String descriptor) {
    if (type.invisibleAnnotations != null) {
      for (AnnotationNode annotation : type.invisibleAnnotations) {
        if (annotation.desc.equals(descriptor)) {
          return annotation;
        }
      }
    }
    return null;
  }

  public void addTo(ClassNode type) {
    AnnotationNode plan = (AnnotationNode) type.visitAnnotation(ANNOTATION, false);
    plan.visit("format", Format.VERSION);
    plan.visit("monitor", Type.getObjectType(monitor));
    plan.visit("fingerprint", fingerprint);
    plan.values.addAll(List.of("shared", shared, "mirrored", mirrored, "stores", stores));
    List<Type> types = new ArrayList<>();
    List<String> constants = new ArrayList<>();
    for (Enumeration each : enums) {
      types.add(Type.getObjectType(each.name()));
      constants.add(each.constants());
    }
    plan.values.addAll(List.of("enums", types, "constants", constants));
  }

  public String monitorDescriptor() {
    return "L" + monitor + ";";
  }

  private static List<Enumeration> enums(AnnotationNode plan) {
    List<?> types = value(plan, "enums", List.class);
    List<String> constants = strings(plan, "constants");
    if (types.size() != constants.size()) {
      throw new UnweavableException("its plan is damaged: the lists of enums disagree");
    }
    List<Enumeration> enums = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      enums.add(new Enumeration(((Type) types.get(i)).getInternalName(), constants.get(i)));
    }
    return List.copyOf(enums);
  }

  private static List<String> strings(AnnotationNode plan, String name) {
    List<String> strings = new ArrayList<>();
    for (Object element : value(plan, name, List.class)) {
      strings.add(element.toString());
    }
    return List.copyOf(strings);
  }

  private static <T> T value(AnnotationNode plan, String name, Class<T> type) {
    for (int i = 0; plan.values != null && i < plan.values.size(); i += 2) {
      if (plan.values.get(i).equals(name) && type.isInstance(plan.values.get(i + 1))) {
        return type.cast(plan.values.get(i + 1));
      }
    }
    throw new UnweavableException("its plan is damaged: it has no " + name);
  }
}
