package dev.synth.processor.read.source.names;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * The declarations around a point in the source, innermost first. Each link holds one of two
 * things.
 *
 * @param declaration a local, a type parameter or a local class; or with {@code isBody}, a local or
 *     anonymous class whose members are in scope
 * @param type a class whose members are in scope
 * @param supertypes the names of those that a local or anonymous class's body inherits from
 */
public record Scope(
    @Nullable Scope outer,
    @Nullable Tree declaration,
    boolean isBody,
    @Nullable TypeElement type,
    List<? extends Tree> supertypes) {

  /** Outside every class, where only the file's imports and package count. */
  static final Scope FILE = new Scope(null, null, false, null, List.of());

  public static Scope bodyOf(TypeElement type) {
    Scope outer = type.getEnclosingElement() instanceof TypeElement owner ? bodyOf(owner) : FILE;
    return outer.inside(type);
  }

  Scope with(Tree declared) {
    return new Scope(this, declared, false, null, List.of());
  }

  public Scope with(List<? extends Tree> declarations) {
    Scope scope = this;
    for (Tree declared : declarations) {
      scope = scope.with(declared);
    }
    return scope;
  }

  Scope inside(TypeElement member) {
    return new Scope(this, null, true, member, List.of());
  }

  Scope inside(ClassTree local, List<? extends Tree> inherited) {
    return new Scope(this, local, true, null, inherited);
  }

  /** The innermost class, unless it is local or anonymous. */
  @Nullable TypeElement enclosingClass() {
    Scope scope = this;
    while (!scope.isBody && scope.outer != null) {
      scope = scope.outer;
    }
    return scope.type;
  }
}
