package dev.synth.processor.write.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Granularity;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Instance;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Counters under different locks get spacers, and nothing else pays for any. */
class SpacersTest {
  private static final String BODY =
      """
      @Shared private long a, b, c;
      @Operation @Atomic void both() { a++; b++; }
      @Operation @Atomic void other() { c++; }
      """;

  private static final Compiled CLASSES =
      Compiled.snippet(
          """
          @Synthesize class Auto { %1$s }
          @Synthesize(granularity = Granularity.FINE) class Fine { %1$s }
          @Synthesize(granularity = Granularity.COARSE) class Coarse { %1$s }
          @Synthesize class Related { %1$s long sum() { return a + c; } }
          @Synthesize @Spec("AG (a >= 0 && c >= 0)") class Guarded { %1$s }
          """
              .formatted(BODY));

  /** The fields of type long, with a dot for each spacer. */
  private static String longs(Class<?> type) {
    return Stream.of(type.getDeclaredFields())
        .filter(field -> field.getType() == long.class)
        .map(field -> field.getName().contains("space") ? "." : field.getName())
        .collect(Collectors.joining());
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return CLASSES.woven(Granularity.AUTO).loadClass(name);
  }

  @Test
  void spacersFollowTheLocksOfTheDeclaredGranularity() throws Exception {
    assertThat(longs(type("Auto"))).isEqualTo(".......ab.......c.......");
    assertThat(longs(type("Fine"))).isEqualTo(".......a.......b.......c.......");
    assertThat(longs(type("Coarse"))).isEqualTo("abc");
    assertThat(longs(type("Related"))).isEqualTo("abc");
  }

  @Test
  void theMonitorsCopiesAreSpacedToo() throws Exception {
    Instance guarded = Instance.of(CLASSES.woven(Granularity.AUTO), "Guarded");
    assertThat(longs(guarded.monitor().target().getClass().getSuperclass()))
        .isEqualTo(".......a.......c.......");
  }

  @Test
  void spacersAreHiddenFromSerializers() throws Exception {
    assertThat(type("Auto").getDeclaredFields())
        .filteredOn(field -> !field.isSynthetic() || !Modifier.isTransient(field.getModifiers()))
        .extracting(Field::getName)
        .containsExactly("a", "b", "c");
  }
}
