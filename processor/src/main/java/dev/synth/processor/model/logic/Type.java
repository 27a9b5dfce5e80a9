package dev.synth.processor.model.logic;

import java.util.List;
import java.util.Locale;

/** A Java type whose values can be modelled. */
public sealed interface Type {
  Type BOOLEAN = Primitive.BOOLEAN;
  Type INT = Primitive.INT;
  Type LONG = Primitive.LONG;

  /** Every value of the type. */
  Domain domain();

  boolean isIntegral();

  /** Booleans and the integral types. */
  enum Primitive implements Type {
    BOOLEAN(0, 1),
    BYTE(Byte.MIN_VALUE, Byte.MAX_VALUE),
    SHORT(Short.MIN_VALUE, Short.MAX_VALUE),
    CHAR(Character.MIN_VALUE, Character.MAX_VALUE),
    INT(Integer.MIN_VALUE, Integer.MAX_VALUE),
    LONG(Long.MIN_VALUE, Long.MAX_VALUE);

    private final long min;
    private final long max;

    Primitive(long min, long max) {
      this.min = min;
      this.max = max;
    }

    @Override
    public Domain domain() {
      return new Domain(min, max);
    }

    @Override
    public boolean isIntegral() {
      return this != Primitive.BOOLEAN;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * An enum.
   *
   * @param binaryName as {@code Class.getName} gives it
   * @param constants in declaration order
   */
  record Enumeration(String binaryName, String simpleName, List<String> constants) implements Type {
    @Override
    public Domain domain() {
      return new Domain(0, constants.size() - 1L);
    }

    @Override
    public boolean isIntegral() {
      return false;
    }

    @Override
    public String toString() {
      return simpleName;
    }
  }
}
