package dev.synth.agent.format;

import java.util.List;
import java.util.stream.Collectors;

/** A class cannot be made to run under its monitor. */
public final class UnweavableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * One reason.
   *
   * @param method the name and descriptor of the method at fault; empty for the whole class
   * @param line 0 if the class file does not say
   */
  public record Fault(String method, int line, String message) {
    @Override
    public String toString() {
      String where = line > 0 ? method + ", line " + line : method;
      return where.isEmpty() ? message : message + " (in " + where + ")";
    }
  }

  private final transient List<Fault> faults;

  public UnweavableException(List<Fault> faults) {
    super(faults.stream().map(Fault::toString).collect(Collectors.joining("; ")));
    this.faults = List.copyOf(faults);
  }

  public UnweavableException(String message) {
    this(List.of(new Fault("", 0, message)));
  }

  public List<Fault> faults() {
    return faults;
  }
}
