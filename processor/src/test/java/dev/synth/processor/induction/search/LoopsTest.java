package dev.synth.processor.induction.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.induction.census.Census;
import dev.synth.processor.model.program.Program;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which loops round a step are known to end. */
class LoopsTest {
  private static boolean ends(String loop) {
    String members = "@ThreadMethod void p(int n, long wide) { " + loop + " }";
    Program program = Solving.of(Solving.source("AG count(p@a) <= 1", members)).program();
    Census census = new Census(program, Set.of(), List.of());
    return census.termination.isFinite(census.group("p", 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a: {}",
        "for (int i = 0; i < 1000000; i++) a: {}",
        "for (int i = 0; i < n; i++) a: {}",
        "for (int i = 100; i >= 0; i -= 3) a: {}",
        "for (long i = 0; wide > i; i++) a: {}",
        "while (n-- > 0) a: {}",
        "int i = 0; do { a: {} i++; } while (i < 9);",
        "for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) a: {}",
        "for (int i = 0; i < 9; i++) { if (hashCode() > 0) continue; a: {} }"
      })
  void ending(String loop) {
    assertThat(ends(loop)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (true) a: {}",
        "while (hashCode() > 0) a: {}",
        "for (int i = 0; i <= n; i++) a: {}",
        "for (int i = 0; i < n; i += 2) a: {}",
        "for (int i = 0; i < wide; i++) a: {}",
        "for (int i = 0; i != 9; i += 2) a: {}",
        "for (int i = 0; i < 9; i--) a: {}",
        "for (byte i = 0; i < 200; i++) a: {}",
        "for (int i = 0; i < 9; i++) { a: {} if (hashCode() > 0) i--; }",
        "for (int i = 0; i < 9; ) { a: {} if (hashCode() > 0) i++; }",
        "for (int i = 0; i < 9 || hashCode() > 0; i++) a: {}",
        "for (int i = 0; i < 9; i++) while (hashCode() > 0) a: {}",
        "while (true) for (int i = 0; i < 9; i++) a: {}"
      })
  void perhapsEndless(String loop) {
    assertThat(ends(loop)).isFalse();
  }
}
