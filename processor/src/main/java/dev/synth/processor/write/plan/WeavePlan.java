package dev.synth.processor.write.plan;

import dev.synth.processor.model.logic.Variable;
import java.util.List;

/**
 * How one class is tied to its monitor.
 *
 * <p>The monitor has {@code static M create(Object owner, Granularity override, values...)}, where
 * the override may be null and the values are those of the {@code mirrored} fields, arrays as
 * {@code Object}. It has the constants {@code int FORMAT} and {@code String FINGERPRINT}.
 *
 * @param monitor the monitor's binary name
 * @param fingerprint tells this monitor from one that was generated for other source
 * @param mirrored the fields whose every write, after construction, is preceded by its store hook
 * @param rangedLocals locals and parameters whose every value is checked against their domain
 */
public record WeavePlan(
    String monitor,
    String fingerprint,
    List<Mirror> mirrored,
    List<Variable> rangedLocals,
    List<MethodPlan> methods,
    Spacing spacing) {

  public WeavePlan(
      String monitor,
      String fingerprint,
      List<Mirror> mirrored,
      List<Variable> rangedLocals,
      List<MethodPlan> methods) {
    this(monitor, fingerprint, mirrored, rangedLocals, methods, Spacing.NONE);
  }

  /** The hook is {@code void (value)}, or {@code void (int index, value)}, and may throw. */
  public record Mirror(Variable field, String storeHook) {}
}
