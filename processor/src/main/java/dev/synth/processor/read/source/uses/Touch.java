package dev.synth.processor.read.source.uses;

import com.sun.source.tree.Tree;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * One use of a shared field, or one call or mention of a method of the class.
 *
 * @param target the field or the method
 * @param onThis whether it is certainly on the object whose code this is, or static
 */
record Touch(Kind kind, Tree tree, Element target, boolean onThis, Setting setting) {
  enum Kind {
    READ,
    WRITE,
    /** A shared array is used as a value. */
    ESCAPE,
    CALL,
    /** A call that may be of this overload or of another. */
    UNSURE_CALL,
    /** A method reference. */
    REFERENCE
  }

  /** Whose code it is. */
  enum Owner {
    METHOD,
    /** An initialiser or a constructor. */
    CONSTRUCTION,
    /** A constructor that starts with {@code this(...)}, and so runs on a finished object. */
    DELEGATING_CONSTRUCTOR,
    /** A lambda, or a class that is declared in code. */
    CLOSURE,
    /** Another class in the same file. */
    STRANGER
  }

  /** The innermost construct around it in which no step can stand. */
  enum Cover {
    NONE,
    ASSERT,
    SYNCHRONIZED,
    /** The arms of a switch that stays opaque. This outweighs the others. */
    HIDDEN
  }

  /**
   * Where it stands.
   *
   * @param method null unless the owner is {@code METHOD}
   */
  record Setting(Owner owner, @Nullable ExecutableElement method, Cover cover) {
    static Setting of(Owner owner) {
      return new Setting(owner, null, Cover.NONE);
    }

    Setting under(Cover inner) {
      return cover == Cover.HIDDEN ? this : new Setting(owner, method, inner);
    }
  }

  String name() {
    return target.getSimpleName().toString();
  }

  boolean isCall() {
    return kind == Kind.CALL || kind == Kind.UNSURE_CALL;
  }
}
