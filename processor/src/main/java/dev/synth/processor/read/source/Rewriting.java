package dev.synth.processor.read.source;

import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.read.source.names.SourceFile;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/**
 * Watches for a processor that changes a class after it has been read. Marking checks the methods
 * against their bytecode, but a new constructor could start an object where no proof has been.
 */
public final class Rewriting {
  private final List<String> constructors;
  private final Position position;

  /** Notes a class as it is now. */
  public Rewriting(TypeElement type, Position position) {
    this.position = position;
    constructors = constructorsOf(type);
  }

  /** Whether Lombok may have work to do in a class's file. It always starts another round. */
  public static boolean isLikely(Trees trees, Elements elements, TypeElement type) {
    return new SourceFile(trees, trees.getPath(type).getCompilationUnit()).mentions("lombok.")
        && !elements.getAllTypeElements("lombok.Getter").isEmpty();
  }

  /** The error, if the same class in a later round has other constructors. */
  public Optional<Problem> objection(TypeElement type) {
    return constructors.equals(constructorsOf(type))
        ? Optional.empty()
        : Optional.of(
            Problem.error(
                Tag.UNSUPPORTED,
                position,
                "another processor changed the constructors of this class after Synth had read it;"
                    + " write them in the source"));
  }

  private static List<String> constructorsOf(TypeElement type) {
    return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .map(constructor -> constructor.getParameters().toString())
        .sorted()
        .toList();
  }
}
