package dev.synth.processor.write.plan;

import dev.synth.processor.model.logic.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a class needs unused fields, so that counters under different locks are not in one cache
 * line. It counts on HotSpot, which lays out fields of one size in the order of their declaration.
 *
 * @param before the fields that need a spacer of their own type before them. Each type that is used
 *     needs one more after the last field.
 */
public record Spacing(Map<String, Type> before) {
  public static final Spacing NONE = new Spacing(Map.of());

  /** A field that steps write, and what stands for its lock. */
  public record Field(String name, Type type, Object lock) {}

  /** Flags and enums are left alone: they seldom change, and would take many more spacers. */
  public static Spacing of(List<Field> inOrder) {
    List<Field> counters =
        inOrder.stream()
            .filter(field -> field.type == Type.INT || field.type == Type.LONG)
            .toList();
    if (counters.stream().map(Field::lock).distinct().count() < 2) {
      return NONE;
    }
    Map<String, Type> before = new LinkedHashMap<>();
    Map<Type, Object> lastLocks = new HashMap<>();
    for (Field field : counters) {
      if (!field.lock.equals(lastLocks.put(field.type, field.lock))) {
        before.put(field.name, field.type);
      }
    }
    return new Spacing(before);
  }

  public List<Type> atEnd() {
    return before.values().stream().distinct().toList();
  }

  /** How many fields make one spacer, which with one more fills 64 bytes. */
  public static int width(boolean ofLongs) {
    return ofLongs ? 7 : 15;
  }
}
