package dev.synth.processor.read.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {
  private final Sample sample = new Sample();

  /** In each spec, {@code `} marks where the caret belongs. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      quoteCharacter = '§',
      textBlock =
          """
      ` :: expected a condition or a value, found the end of the spec
      AG` :: expected a condition or a value
      AG (p` :: expected ')'
      AG p `q :: expected an operator or the end of the spec, found 'q'
      AG (p `and q) :: write &&
      AG (p `or q) :: write ||
      AG not `p :: write ! for
      AG (p `implies q) :: write ->
      G `p :: the temporal operators are
      AG (p `U q) :: write A[p U q]
      A[p`] :: expected 'U' or 'W'
      AG`{w} p :: only AX and EX
      forall `: p :: expected a variable
      forall i `w: p :: expected 'in'
      forall i in w `AG p :: expected ':'
      AG w@`1 :: expected a label
      AG a[0]`(1) :: expected an operator before
      AG x `# 1 :: '#' (U+0023) means nothing
      AG x`++ > 0 :: cannot change a value
      AG x == `"a" :: cannot use strings
      AG p `/* q :: comment never ends
      AG x < `1.5 :: whole numbers only
      AG x < `09 :: '09' is not a whole number
      AG x < `0x_1 :: is not a whole number
      AG x < `3000000000 :: too large for an int; add L
      AG x - `2147483648 < 0 :: too large for an int
      AG x < `0x1_0000_0000_0000_0000L :: too large for a long
      AG x == `'ab' :: expected one character
      AG `tunr > 0 :: unknown name 'tunr'; did you mean 'turn'?
      AG `nonesuch :: a spec can name @Shared fields
      AG phase == `Phase.REDY :: did you mean 'Phase.READY'?
      AG x < `COMPUTED :: 'COMPUTED' is no compile-time constant
      AG `plain > 0 :: field 'plain' is not @Shared
      AG this.`plain > 0 :: field 'plain' is not @Shared
      AG `plain[0] > 0 :: field 'plain' is not @Shared
      AG `plain.length > 0 :: field 'plain' is not @Shared
      AG `IDLE.ordinal() > 0 :: write Phase.IDLE or Mode.IDLE
      AG `w :: write inside(w) or count(w)
      AG `w[0] :: a thread is not a value
      AG `width > 0 :: call it as width(...)
      AG `t > 0 :: write w[i].t
      AG `a > 0 :: write a[i] or a.length
      AG a.`size > 0 :: it has only length
      AG x.`length > 0 :: int has no member 'length'
      AG x`[0] > 0 :: expected a @Shared array
      AG a[`big] > 0 :: an index must be an int, found long
      AG a[`N] > 0 :: index 3 is outside a[0..2]
      forall i in w: AG w[`i - 1]@c :: index -1 is outside w[0..2]
      AG (false -> w@`d) :: has no label 'd'
      forall i in 1..0: AG `nonesuch :: unknown name
      AG count(w@`critcal) <= 1 :: w has no label 'critcal'; did you mean 'critical'?
      AG w@`elsewhere :: it has c, critical
      AG `mian@c :: did you mean 'main'?
      AG inside(`log) :: only a @ThreadMethod or an @Operation has places
      AG inside(`get) :: 'get' is overloaded
      AG put@`c :: is one @Atomic step
      AG count(`1) > 0 :: expected a place
      AG `count() > 0 :: count takes one place
      AF done(`op) :: never done
      AF done(w@`c) :: done takes no label
      AG w.`t > 0 :: w has 3 threads
      AG w[0].`twice > 0 :: declares 'twice' more than once
      AG w[0].`twise > 0 :: did you mean 'twice'?
      AG op.`t > 0 :: locals of operation
      AG op[`0]@c :: have no numbers
      forall c in put: AG op[`c]@c :: have no numbers
      forall c in op: AG w[`c]@c :: is a caller, not a number
      `exists c in op: AF op[c]@c :: only one forall
      AG `forall c in op: op[c]@c :: only one forall
      !`forall c in op: AF op[c]@c :: only one forall
      AF p || `forall c in op: AF op[c]@c :: only one forall
      forall c in op: `forall d in op: AF op[c]@c :: only one forall
      forall c in op: AX{op`[c]} p :: cannot pick one caller
      AX{w@`c} p :: remove the label
      AX{w[`turn]} p :: the thread in braces must be a constant
      forall i in 0..`x: AG p :: the end of a range must be a constant
      forall i in `1 / 0..1: AG p :: the start of a range must be a constant
      forall i in `a: AG p :: or a range such as
      forall i in w: forall `i in w: AG p :: already a quantified variable
      AG `x + 1 :: expected a condition, found int
      AG `!x == 1 :: write !(a == b)
      AG `-p :: '-' needs a number
      AG 0 < x `< 3 :: write a < b && b < c
      AG p `+ 1 > 0 :: (p ? 1 : 0)
      AG phase `< READY :: ordinal()
      AG phase `== mode :: cannot take Phase and Mode
      AG (`int) p > 0 :: cannot cast boolean to int
      AG (p `? x : q) :: must be alike
      (AF p) `== q :: a temporal formula is not a value
      AG `initially(p) :: cannot stand under a temporal operator
      AG x.`ordinal() > 0 :: needs an enum
      AG phase.`name() :: cannot call 'name'
      AG Math.`mni(x, y) > 0 :: did you mean 'min'?
      AG Math.`abs(x, y) > 0 :: takes one number
      AG Math.`max(p, y) > 0 :: takes two numbers
      AG `cuont(w) > 0 :: did you mean 'count'?
      AG `log() :: and change nothing
      AG `endless() > 0 :: cannot be modelled
      AG `inverse(big) > 0 :: no helper fits inverse(long); there is inverse(int)
      AG `pair(x, y) > 0 :: could mean pair(int, long) or pair(long, int)
      `x <= y :: write AG (x <= y) to have it hold later too, or initially(x <= y)
      AG 0 <= x && `x <= 1 :: write AG (0 <= x && x <= 1) to
      AG p && `q && r && AF p :: write AG (p && q && r) && AF p to
      `p && AF q :: write AG (p) && AF q to
      `p -> AF q :: write AG (p -> AF q) to
      AG p -> `q :: write AG (p -> q) to
      (AG p || `q) && AF r :: write (AG (p || q)) && AF r to
      forall i in w: `a[i] > 0 :: write forall i in w: AG (a[i] > 0) to
      forall c in op: `wants(op[c]) -> AF p :: write forall c in op: AG (wants(op[c]) -> AF p) to
      AG p `-> AF q :: write AG (p -> AF q) to have the implication hold always, or (AG p) -> AF q
      EF r && AG p `-> AF q :: write EF r && AG (p -> AF q) to
      """)
  void saysWhatToChange(String marked, String message) {
    String spec = marked.replace("`", "");
    List<String> lines = sample.error(spec).lines().toList();
    assertThat(lines.get(0)).startsWith("[synth:spec] ").contains(message);
    assertThat(lines.subList(1, lines.size()))
        .containsExactly(
            ("    " + spec).stripTrailing(), " ".repeat(4 + marked.indexOf('`')) + "^");
  }

  @Test
  void caretAllowsForTabsWideCharactersAndLines() {
    assertThat(sample.error("AG (p\r\n\t&& 数量 /* e\u0301 */ > zzz\r\n)"))
        .endsWith("\n     && 数量 /* e\u0301 */ > zzz\n" + " ".repeat(23) + "^");
  }

  @Test
  void longLinesAreCutAroundTheCaret() {
    List<String> lines =
        sample
            .error("AG (" + "p && ".repeat(99) + "zzz" + " && p".repeat(99) + ")")
            .lines()
            .toList();
    assertThat(lines.get(1)).startsWith("    ...").endsWith("...").hasSizeLessThan(220);
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf("zzz"));
  }

  @Test
  void reportsEveryBadSpecAtItsOwnLine() {
    assertThat(sample.problems("AG", "AG p", "AG zzz"))
        .extracting(problem -> problem.position().line())
        .containsExactly(0, 2);
  }
}
