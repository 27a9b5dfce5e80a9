package dev.synth.processor.read.source.names;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.VariableTree;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** What a name means. */
public sealed interface Symbol {
  Symbol UNKNOWN = new Unknown();

  /** A local, a parameter, or a field of a local class. */
  record Local(VariableTree declaration) implements Symbol {}

  /**
   * A field.
   *
   * @param onThis whether it is an instance field of the object whose code names it
   */
  record Field(VariableElement element, boolean onThis) implements Symbol {}

  /** A top-level or member type. */
  record NamedType(TypeElement element) implements Symbol {}

  /** A class that is declared inside code, for which javac has no element yet. */
  record LocalType(ClassTree declaration) implements Symbol {}

  /** The first words of a qualified name. */
  record PackageName(String name) implements Symbol {}

  /** Anything else, such as a type variable. */
  record Unknown() implements Symbol {}
}
