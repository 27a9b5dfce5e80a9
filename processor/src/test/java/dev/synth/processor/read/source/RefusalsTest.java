package dev.synth.processor.read.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  private static void assertRefused(String source, Tag tag, String message) {
    assertThat(catchThrowableOfType(Refusal.class, () -> Sources.read(source)))
        .isNotNull()
        .extracting(Refusal::problems)
        .satisfies(
            problems -> {
              assertThat(problems).hasSize(1);
              assertThat(problems.get(0).text()).startsWith(tag.toString()).contains(message);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '#',
      textBlock =
          """
          @Shared int y; => `y` could be changed by other classes; make it private
          @Shared private static int y; => `y` is static
          @Shared private volatile int y; => `y` is volatile
          @Shared private double y; => `y` has the type double
          @Shared private final int[][] y = {}; => `y` has the type int[][]
          @Shared private int[] y = {1}; => `y` is an array that could be replaced
          @Shared private final int[] y; A(int n) { y = new int[n]; } => `y` needs one constant length
          @Shared private final int[] y; A(int[] z) { y = z; } => `y` needs one constant length
          @Shared private final int[] y; A() { y = new int[1]; } A(int n) { y = new int[2]; } => \
          `y` needs one constant length
          @Shared private Thread.State y; => `y` starts with null
          @Shared @Range(min = 1) private int y; => `y` starts at 0, outside its @Range
          @Shared @Range(max = 1) private final int[] y = {1, 2}; => `y` starts at 2
          @Shared @Range(max = 1) private boolean y; => `y` needs an integral type
          @Shared @Range(max = 200) private byte y; => `y` goes beyond byte
          @Shared @Range(min = 2, max = 1) private int y; => `y` is empty
          @Range(min = 0) private int y; => `y` has no effect on a field
          A(@Range(min = 0) int n) {} => `n` has no effect
          @ThreadMethod(count = 0) void f() {} => `f` has count = 0
          @ThreadMethod static void f() {} => `f` is static; @ThreadMethod needs
          @ThreadMethod abstract void f(); => `f` is abstract
          @Operation native void f(); => `f` is native; @Operation needs
          @Atomic static void f() {} => `f` is static; @Atomic needs
          @ThreadMethod synchronized void f() {} => `f` is synchronized
          @ThreadMethod @Atomic void f() {} => both a @ThreadMethod and @Atomic
          @ThreadMethod @Operation void f() {} => both a @ThreadMethod and @Operation
          @When("true") void f() {} => `f` has @When
          @ThreadMethod void f(@Id long me) {} => `me` has @Id, so declare it as an int
          @ThreadMethod void f(@Id int me, @Id int too) {} => `too` is a second @Id
          @ThreadMethod void f(@Id int me) { me++; } => `me` is assigned
          void f(@Id int me) {} => its method is no @ThreadMethod
          void f(@Timeout java.time.Duration d) {} => its method is no @Operation
          @Operation void f(@Timeout long d) throws Exception {} => as a java.time.Duration
          @Operation void f(@Timeout java.time.Duration d) {} => add `throws TimeoutException`
          void f() { x++; } => `f` writes the shared field `x` outside any step
          void f() { x++; } @ThreadMethod void t() { f(); } => `f` writes the shared field `x`
          A() {} A(int n) { this(); x = n; } => `x` is written after this(...)
          boolean same(A other) { return other.x == x; } => `x` is used on another instance
          class B { int f() { return x; } } => `x` is used in another class
          Runnable r = () -> x++; => `x` is written in a lambda
          A() { bump(); } => `bump` writes shared state, so only a step or atomic code can call it
          int f() { bump(); return 0; } => but it is used in `f`
          Runnable r = this::bump; => but it is used in a method reference
          @Atomic void f() { Runnable r = () -> bump(); } => but it is used in a lambda
          @Atomic void f(A other) { other.bump(); } => but it is used on another instance
          @Atomic @When("x > 0") void w() {} void f() { w(); } => `w` waits for its @When
          void m() { x++; } @Atomic void f() { m(); } @Operation void t() { m(); } => \
          `m` writes shared state and is called outside atomic code
          @ThreadMethod void t() {} @ThreadMethod void u() { t(); } => the thread method `t` is called
          @ThreadMethod void t() {} void f() { t(); } @Operation void u() { f(); } => \
          `f` calls a thread method of this object
          @Operation void t() {} @Operation @Atomic void u() { t(); } => `t` is an operation
          @Operation void t() {} void f() { t(); } @Atomic void u() { f(); } => `f` calls an operation
          @Operation void t() {} A() { t(); } => `t` is called during construction
          void bump(String s) {} @Atomic void bump(Integer n) { x++; } \
          @Operation void t(java.util.List<String> all) { bump(all.get(0)); } => which overload of `bump`
          @Operation void t() { assert bump(); } => the call of `bump` would be a step only when
          @Operation void t() { synchronized (this) { bump(); } } => `bump` is a step inside
          """)
  void refusesMembers(String members, String message) {
    assertRefused(
        """
        @Synthesize abstract class A {
          @Shared private int x;
          @Atomic boolean bump() { return ++x > 0; }
          %s
        }
        """
            .formatted(members),
        Tag.UNSUPPORTED,
        message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '#',
      textBlock =
          """
          int[] alias = cells; => the shared array `cells` is used as a value
          Arrays.fill(cells, 0); => the shared array `cells` is used as a value
          o = (java.util.function.Supplier<int[]>) cells::clone; => `cells` is used as a value
          list.forEach(item -> cells[0]++); => `cells` is written in a lambda
          o = new Object() { int f() { return Shop.this.x; } }; => `x` is used in a lambda
          class A { private int x; } class B extends A { int y = x; } => `x` is used in a lambda
          var self = this; self.x++; => `x` is written on another instance
          assert x > 0; => `x` would be a step only when assertions are on
          synchronized (o) { x++; } => `x` is a step inside `synchronized`
          n = switch (n) { default -> { yield x; } }; => `x` is inside a switch that cannot
          switch (o) { case String t: x++; break; default: } => `x` is inside a switch that cannot
          switch (o) { case String t: return; default: } => `return;` jumps out of a switch
          switch (phase) { case GONE: } => cannot find the value of the label `GONE`
          @Range(max = n) int k = 0; => the max of a @Range must be a constant
          @Range(max = 1) double k = 0; => `k` has no effect
          """)
  void refusesStatements(String statements, String message) {
    assertRefused(Workers.source(statements), Tag.UNSUPPORTED, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '#',
      textBlock =
          """
          @Synthesize interface A {} => on the interface `A`
          @Synthesize enum A {} => on the enum `A`
          @Synthesize record A() {} => on the record `A`
          @Synthesize class A extends B {} class B extends C {} @Synthesize class C {} => `A` extends `C`
          @Synthesize @Spec(MISSING) class A {} => cannot find the text of this @Spec
          class O { @Synthesize class A { @Shared private int x; } void f(A a) { a.x++; } } => \
          `x` is written in another class
          """)
  void refusesClasses(String source, String message) {
    assertRefused(source, Tag.UNSUPPORTED, message);
  }

  @Test
  void reportsEveryProblemInSourceOrder() {
    String source =
        """
        @Synthesize class A {
          void f() { x++; }
          @Shared int x;
          @ThreadMethod(count = 0)
          void t() {}
        }
        """;

    assertThat(catchThrowableOfType(Refusal.class, () -> Sources.read(source)).problems())
        .map(problem -> problem.position().line())
        .containsExactly(2, 3, 5);
  }

  @Test
  void limitsNesting() {
    assertRefused(Workers.source("x = n" + " + n".repeat(5_000) + ";"), Tag.LIMIT, "levels deep");
    assertThat(Workers.read("x = n" + " + n".repeat(390) + ";").nodes()).hasSize(2);
  }

  @Test
  void limitsCopiesOfFinallyBlocks() {
    String nested = "try { a(); } finally { ".repeat(40) + "}".repeat(40);

    assertRefused(Workers.source(nested), Tag.LIMIT, "`worker` has more than 30000 statements");
  }

  @Test
  void limitsArrays() {
    assertRefused(
        "@Synthesize class A { @Shared private final int[] y = new int[1 << 30]; }",
        Tag.LIMIT,
        "`y` has 1073741824 elements");
  }

  @Test
  void turnsAStackOverflowIntoALimit() {
    assertRefused(
        Workers.source("class A extends A { int y = missing; }"),
        Tag.LIMIT,
        "the compiler's stack");
  }
}
