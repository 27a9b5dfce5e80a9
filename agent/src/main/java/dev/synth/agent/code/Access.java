package dev.synth.agent.code;

/**
 * What an instruction does to the object whose method it is in.
 *
 * @param member a method's name and descriptor, or a shared field's name; for a call that reads two
 *     arrays, both names with a comma between
 */
public record Access(Kind kind, String member) {
  /** The ways to use an object. */
  public enum Kind {
    /** Reads a shared scalar, or an element of a shared array. */
    READ,
    /** Writes a shared scalar, or an element of a shared array. */
    WRITE,
    /** Reads a whole shared array and keeps no reference to it. */
    COPY,
    /** Sets a whole shared array, as only a constructor may. */
    FILL,
    /** Calls a method of the class on this object. */
    CALL,
    /** Calls a method of the class on what may be another object, or makes a reference to one. */
    FOREIGN_CALL,
    /** Calls {@code super(...)}. */
    SUPER,
    /** Calls {@code this(...)}. */
    DELEGATE
  }

  /** Whether the instruction itself changes shared state. */
  public boolean writes() {
    return kind == Kind.WRITE || kind == Kind.FILL;
  }

  /** Whether the instruction itself reads or changes shared state. */
  public boolean isDirect() {
    return writes() || kind == Kind.READ || kind == Kind.COPY;
  }

  /** The member as the user calls it. */
  public String name() {
    int parameters = member.indexOf('(');
    return parameters < 0 ? member : member.substring(0, parameters);
  }
}
