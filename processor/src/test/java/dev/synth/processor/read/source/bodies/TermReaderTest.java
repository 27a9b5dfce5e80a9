package dev.synth.processor.read.source.bodies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Method.Role;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.read.source.Printed;
import dev.synth.processor.read.source.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          x = SHELF; => this.x = SHELF:3
          this.x -= Shop.SHELF + 1; => this.x -= 4
          (Shop.this.x)++; => this.x += 1 old
          --cells[n]; => cells[n] -= 1
          x = -n + ~x; => this.x = ((0 - n) + (this.x ^ -1))
          x = (byte) n; => this.x = byte(n)
          x = cells.length; => this.x = 3
          flag = phase == Phase.OPEN; => this.flag = (this.phase == OPEN)
          x = phase.ordinal(); => this.x = int(this.phase)
          flag = Phase.NEW.equals(phase); => this.flag = (NEW == this.phase)
          var k = phase; flag = Phase.NEW.equals(k); => this.flag = CALL:equals(NEW, k)
          x = Math.min(abs(x), n); => this.x = MIN(ABS(this.x), n)
          x = Math.floorMod(1L + x, n); => this.x = int(FLOOR_MOD((1 + this.x), n))
          x = (int) Math.max(x, 0.5); => this.x = ?(CALL:max(this.x, ?))
          flag = x / 2.0 > 1; => this.flag = ?(ACCESS:(this.x, ?), 1)
          x = flag ? 1 : n; => this.x = if(this.flag, 1, n)
          o = flag ? 1 : 2.0; => ?(?(if(this.flag, 1, ?)))
          x = DEBUG ? x : n; => this.x = n
          flag = DEBUG && x > 0; => this.flag = DEBUG:0
          flag = !DEBUG && x > 0; => this.flag = (this.x > 0)
          x += read(); => this.x += CALL:read
          list.add(x, s); => CALL:add(?, this.x, ?)
          s = "x is " + x; => ?(?(?, this.x))
          s = s + o; => ?(CALL:(?, ?))
          plain += x; => FIELD:plain(?(FIELD:plain, this.x))
          System.out.println(new int[] {x}[n]); => CALL:println(ACCESS:out, ACCESS:(?(this.x), n))
          o = new StringBuilder(x); => ?(CALL:<init>(this.x))
          o = cells.clone(); => ?(copy cells)
          s = Arrays.toString(cells); => ?(copy cells)
          o = Arrays.copyOf(cells, n); => ?(ACCESS:(n, copy cells))
          x = twice(x); => this.x = twice$1(this.x)
          x = twice(s); => this.x = CALL:twice(?)
          x = switch (phase) { case NEW, OPEN -> x; case SHUT -> 0; }; => \
          this.x = select[NEW/OPEN](this.phase, this.x, 0)
          x = switch (s) { case "a" -> x; default -> 0; }; => \
          this.x = select[0](ACCESS:hashCode(?), this.x, 0)
          n = switch (x) { default -> { yield n++; } }; => n = CALL:switch(this.x)[n]
          int x = 0; x++; => x += 1 old
          { int x = 0; } x++; => this.x += 1 old
          var k = n * 2L; k++; => k += 1 old
          var k = n * 2.0; k++; => ?(?(?, 1))
          final int k = SHELF + 1; x = k; => this.x = k:4
          flag = o instanceof Integer x && x > 0; => this.flag = (?(?) && ACCESS:(?, 0))
          flag = o instanceof Integer x || x > 0; => this.flag = (?(?) || (this.x > 0))
          if (!(o instanceof Integer x)) return; n = x; => n = ?
          if (!(o instanceof Integer x)) a(); n = x; => n = this.x
          while (!(o instanceof Integer x)) a(); n = x; => n = ?
          list.forEach(x -> x.length()); => CALL:forEach(?, ?)
          o = new Object() { int x; void f() { x++; } }; => ?(CALL:<init>)
          class A { int x; } class B extends A { int f() { return x; } } a(); => CALL:a
          o = new java.awt.Point() { int f() { return x; } }; => ?(CALL:<init>)
          assert n > 0 : s; => if((? && !(n > 0)), CALL:<init>(?), ?)
          """)
  void readsTheLastStatementAs(String statements, String expected) {
    List<Node> nodes = Workers.read(statements).nodes();
    Term last = Terms.of(nodes.get(nodes.size() - 2).action()).orElseThrow();

    assertThat(Printed.term(last)).isEqualTo(expected);
  }

  @Test
  void givesEachModelledLocalItsOwnVariable() {
    Method worker =
        Workers.read(
            """
            { @Range(min = 1, max = SHELF) int k = 1; }
            { @Range(min = 0) byte k = 1; }
            var now = phase;
            double ratio = 0;
            """);

    assertThat(worker.locals())
        .map(local -> local + " " + local.type() + " " + local.domain())
        .containsExactly(
            "n int " + Type.INT.domain(), "k int 1..3", "k byte 0..127", "now Phase 0..2");
    assertThat(worker.locals()).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SHELF = 1;",
        "x = twice(1, 2);",
        "x = missing + missing.call(x);",
        "var v = v; final int k = k + 1; x = k;",
        "break;",
        "a: { continue a; }",
        "x = -\"text\" + (int) \"text\" + (1 && 2);",
        "for (var v : x) a();",
        "try { a(); } catch (Missing e) { throw new Missing(); }"
      })
  void leavesInvalidJavaForJavacToReport(String statements) {
    assertThat(Workers.read(statements).role()).isEqualTo(Role.THREAD);
  }
}
