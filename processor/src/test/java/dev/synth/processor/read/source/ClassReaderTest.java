package dev.synth.processor.read.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Granularity;
import dev.synth.Observe;
import dev.synth.Semantics;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassReaderTest {
  @Test
  void readsTheDeclarations() {
    UserClass read =
        Sources.read(
            """
            package shop;
            import dev.synth.*;
            import java.time.Duration;
            public class Outer {
              static final String BOUND = "AG x < ";
              @Spec(BOUND + 3)
              @Synthesize(granularity = Granularity.FINE, observe = Observe.SHARED)
              @Spec(value = "AG true")
              static class Inner<T extends Number> {
                @ThreadMethod(count = 1 + 2)
                final void worker(@Id int me, T[] items) {}
                @Operation @Atomic
                @When("true")
                long take(@Timeout Duration limit, Inner<T> other) throws Exception { return 0; }
              }
            }
            """);
    Method worker = read.method("worker");
    Method take = read.method("take");

    assertThat(List.of(read.binaryName(), read.simpleName(), read.sourceFile()))
        .containsExactly("shop.Outer$Inner", "Inner", "Outer.java");
    assertThat(List.<Object>of(read.granularity(), read.semantics(), read.observe()))
        .containsExactly(Granularity.FINE, Semantics.FAIR, Observe.SHARED);
    assertThat(read.specs())
        .map(spec -> spec.position().line() + " " + spec.text())
        .containsExactly("6 AG x < 3", "8 AG true");
    assertThat(worker.threads()).isEqualTo(3);
    assertThat(worker.descriptor()).isEqualTo("(I[Ljava/lang/Number;)V");
    assertThat(worker.traits()).isEmpty();
    assertThat(worker.parameters())
        .containsExactly(
            new Method.Parameter("me", worker.locals().get(0), Method.Parameter.Use.ID),
            new Method.Parameter("items", null, Method.Parameter.Use.PLAIN));
    assertThat(take.descriptor()).isEqualTo("(Ljava/time/Duration;Lshop/Outer$Inner;)J");
    assertThat(take.traits())
        .containsExactly(Method.Trait.ATOMIC, Method.Trait.INTERRUPTIBLE, Method.Trait.OVERRIDABLE);
    assertThat(take.parameters().get(0).use()).isEqualTo(Method.Parameter.Use.TIMEOUT);
    assertThat(take.result()).isEqualTo(Type.LONG);
    assertThat(take.when().text() + " " + take.when().position().line()).isEqualTo("true 13");
  }

  @Test
  void givesMethodsTheirRoles() {
    UserClass read =
        Sources.read(
            """
            @Synthesize class A {
              @Shared private int x;
              private int plain;
              @ThreadMethod void worker() { step(); Runnable later = () -> { get(); put(); }; }
              @Operation void put() {}
              @Atomic void step() { assert x >= 0; indirect(); }
              private void indirect() { write(); }
              private void write() { x++; }
              int get() { return x; }
              static int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }
              int sum(int n) { int all = 0; while (n > 0) all += n--; return all; }
              int mixed() { return get() + plain; }
              int mixedToo() { return mixed(); }
              public String toString() { put(); return "" + get(); }
              int impure() { return plain; }
              int impureToo() { return impure(); }
              void drive() { worker(); put(); }
            }
            """);

    assertThat(read.methods())
        .map(method -> method.key() + " " + method.role())
        .containsExactly(
            "worker THREAD",
            "put OPERATION",
            "step ATOMIC",
            "indirect MUTATOR",
            "write MUTATOR",
            "get FUNCTION",
            "gcd FUNCTION",
            "sum FUNCTION",
            "mixed OBSERVER",
            "mixedToo OBSERVER",
            "toString OBSERVER");
    assertThat(Printed.flow(read.method("toString"))).contains("CALL:put", "?(?, get())");
  }

  @Test
  void choosesOverloadsAsJavaDoes() {
    UserClass read =
        Sources.read(
            """
            @Synthesize class A {
              @Atomic void f(long n) {}
              @Atomic void f(int n) {}
              @Atomic void f(Object o) {}
              @Atomic void f(int n, String... rest) {}
              @ThreadMethod void t(byte b) { f(1L); f(b); f(0.5); f(1, "a", "b"); }
            }
            """);

    assertThat(Printed.flow(read.method("t")))
        .containsSubsequence("f$1(1)", "f$2(b)", "f$3(?)", "f$4(1, ?(?, ?))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          int x; => 0
          boolean x = true; => 1
          Thread.State x = Thread.State.BLOCKED; => 2
          int x = 1; { x = 2; } => 2
          int x; A() { x = 3; } A(int n) { this.x = 1 + 2; } A(long n) { this(); } => 3
          int x; A() { x = 3; } A(int n) {} => ?
          int x; A(int n) { x = n; } => ?
          int x = "text".length(); => ?
          int x; A(boolean b) { if (b) x = 1; else x = 1; } => 1
          int x; A(boolean b) { if (b) x = 1; else throw new Error(); } => 1
          int x; A(boolean b) { if (b) x = 1; } => ?
          int x; A(boolean b) { if (b) return; x = 1; } => ?
          int x; A(int x) { x = 1; } => 0
          int x; { x = 2; } A() { x = 3; super(); } => 2
          int x; int y = x++; => ?
          final int[] x = new int[2]; => 0 0
          final int[] x = {1, "text".length()}; => 1 ?
          final int[] x; A(int n) { x = new int[3]; x[1] = 4; x[2] = n; } => 0 4 ?
          final int[] x = new int[2]; A(int n) { x[n] = 1; } => ? ?
          """)
  void findsInitialValues(String members, String expected) {
    UserClass read = Sources.read("@Synthesize class A { @Shared private " + members + " }");

    assertThat(read.fields().get(0).initial())
        .map(cell -> cell.isPresent() ? "" + cell.getAsLong() : "?")
        .containsExactly(expected.split(" "));
  }

  @Test
  void findsTheConstantsThatASpecCanName() {
    UserClass.Constants constants =
        Sources.read(
                """
                import static java.lang.Byte.MAX_VALUE;
                interface Limits { long INHERITED = 7; }
                class Outer {
                  static final int AROUND = 1, HIDDEN = 2;
                  @Synthesize static class A implements Limits {
                    enum Phase { NEW, OLD }
                    static final double RATIO = 0.5;
                    int HIDDEN;
                    @Shared private int x;
                  }
                }
                """)
            .constants();

    assertThat(constants.find("INHERITED")).contains(new Expr.Constant(Type.LONG, 7, "INHERITED"));
    assertThat(List.of("AROUND", "MAX_VALUE", "Phase.OLD", "java.lang.Short.SIZE", "Outer.HIDDEN"))
        .map(name -> constants.find(name).orElseThrow().value())
        .containsExactly(1L, 127L, 1L, 16L, 2L);
    assertThat(List.of("HIDDEN", "RATIO", "x", "Phase", "no.such.Name", "", "a..b"))
        .allMatch(name -> constants.find(name).isEmpty());
    assertThat(constants.names()).containsExactly("Phase.NEW", "Phase.OLD", "AROUND");
    assertThat(List.of("HIDDEN", "x", "RATIO", "missing"))
        .filteredOn(constants::isUnsharedField)
        .containsExactly("HIDDEN");
    assertThat(List.of("RATIO", "System.out", "Phase", "missing"))
        .filteredOn(constants::isField)
        .containsExactly("RATIO", "System.out");
  }
}
