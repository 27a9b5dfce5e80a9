package dev.synth.processor.model.logic;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A shared field or a local of a type that can be modelled.
 *
 * @param id unique in its class, which tells apart locals of the same name
 * @param type for an array, that of its elements
 * @param domain its {@code @Range}, or else all of its type
 * @param length the number of elements, or {@link #SCALAR}
 * @param method the key of the method that declares a local; null for shared state
 */
public record Variable(
    int id, String name, Type type, Domain domain, int length, @Nullable String method) {
  public static final int SCALAR = -1;

  public boolean isShared() {
    return method == null;
  }

  public boolean isArray() {
    return length != SCALAR;
  }

  /** How many values it holds. */
  public int cells() {
    return isArray() ? length : 1;
  }

  /** Whether a {@code @Range} makes the domain smaller than the type. */
  public boolean isRanged() {
    return !domain.equals(type.domain());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable variable
        && id == variable.id
        && Objects.equals(method, variable.method);
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return name;
  }
}
