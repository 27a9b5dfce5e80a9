package dev.synth.processor.read.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.diagnostic.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Any text gives a formula or a tagged error with a caret. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("synth.fuzz.rounds", 5000);
  private static final List<String> WORDS =
      List.of(
          ("AG AF EX AGEF A E U W ( ( ) ) [ ] { } . .. , : ? @ ! ~ - + * / % << >>> & | ^ && || -> <-> == = < ≤"
                  + " forall exists in initially count wants done p q x y a big phase IDLE Phase w main op c t i N this Math"
                  + " abs floorMod ordinal length inverse width int plain true false 0 1 2 0x 2147483648 'a' ' /* // \n")
              .split(" "));
  private static final List<String> VALID =
      List.of(
          "forall i in w : i > 0 -> AG ( wants ( w [ i ] @ c ) -> AF w [ i - 1 ] @ c )",
          "forall c in op : AG ( wants ( op [ c ] ) -> AF inside ( op [ c ] ) )",
          "AG ( ( p ? a [ x ] / y : Math . abs ( ( int ) big ) ) < inverse ( main . t ) || phase == IDLE )",
          "initially ( x == 0 ) -> A [ p U EX { w [ 1 ] } q ] && ( AF done ( w ) <-> EG ! r )",
          "AG p && AF q && exists i in 0 .. N - 1 : AF this . a [ i ] > phase . ordinal ( )");

  private final Sample sample = new Sample();
  private final Random random = new Random(7);

  @Test
  void randomText() {
    int accepted =
        fuzz(
            () ->
                random
                    .ints(random.nextInt(12), 0, random.nextBoolean() ? 128 : 0x11000)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()));
    assertThat(accepted).isLessThan(ROUNDS);
  }

  @Test
  void tokenSoup() {
    int accepted =
        fuzz(
            () ->
                "AG "
                    + Stream.generate(() -> pick(WORDS))
                        .limit(1 + random.nextInt(7))
                        .collect(Collectors.joining(random.nextInt(4) == 0 ? "" : " ")));
    assertThat(accepted).isBetween(1, ROUNDS - 1);
  }

  @Test
  void mutatedSpecs() {
    assertThat(sample.resolve(VALID.toArray(String[]::new))).hasSameSizeAs(VALID);
    assertThat(fuzz(this::mutant)).isBetween(ROUNDS / 100, ROUNDS - 1);
  }

  private String mutant() {
    List<String> words = new ArrayList<>(List.of(pick(VALID).split(" ")));
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(words.size());
      switch (random.nextInt(4)) {
        case 0 -> words.remove(at);
        case 1 -> words.add(at, pick(WORDS));
        case 2 -> words.set(at, pick(WORDS));
        default -> Collections.swap(words, at, random.nextInt(words.size()));
      }
    }
    return String.join(" ", words);
  }

  /** How many of the texts resolve. */
  private int fuzz(Supplier<String> texts) {
    int accepted = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = texts.get();
      try {
        accepted += sample.resolve(text).size();
      } catch (Refusal refusal) {
        assertThat(refusal.getMessage())
            .as(text)
            .startsWith("[synth:spec] ")
            .endsWith("^")
            .hasLineCount(3);
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    return accepted;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
