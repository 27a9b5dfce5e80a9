package dev.synth.processor.model.flow;

import dev.synth.Granularity;
import dev.synth.Observe;
import dev.synth.Semantics;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.model.logic.Expr;
import java.util.List;
import java.util.Optional;

/**
 * A {@code @Synthesize} class.
 *
 * @param binaryName as {@code Class.getName} gives it
 * @param sourceFile the file's name, without its folder
 * @param constants what a spec may call a name, simple or dotted, that is no field, local or method
 */
public record UserClass(
    String binaryName,
    String simpleName,
    String sourceFile,
    Position position,
    Granularity granularity,
    Semantics semantics,
    Observe observe,
    List<SpecText> specs,
    List<SharedField> fields,
    List<Method> methods,
    Constants constants) {

  /** The text of a {@code @Spec}, and where its annotation is. */
  public record SpecText(String text, Position position) {}

  /** The constants in scope in the class's body. */
  public interface Constants {
    /** The constant or enum constant that Java would mean by {@code MAX} or {@code Phase.NEW}. */
    Optional<Expr.Constant> find(String name);

    /** The names of those near at hand, to suggest for a typo. */
    List<String> names();

    /** Whether Java would mean a field by it, whether or not that is a constant. */
    boolean isField(String name);

    /** Whether the class has an instance field of this name that is not {@code @Shared}. */
    boolean isUnsharedField(String name);

    /** The binary names of the classes whose constants the code and the specs have named so far. */
    List<String> holders();
  }

  public UserClass withMethods(List<Method> some) {
    return new UserClass(
        binaryName,
        simpleName,
        sourceFile,
        position,
        granularity,
        semantics,
        observe,
        specs,
        fields,
        some,
        constants);
  }

  public Method method(String key) {
    return methods.stream().filter(method -> method.key().equals(key)).findFirst().orElseThrow();
  }

  public List<Method> methods(Method.Role role) {
    return methods.stream().filter(method -> method.role() == role).toList();
  }
}
