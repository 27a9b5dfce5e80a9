package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.agent.format.Mark;
import dev.synth.agent.format.UnweavableException;
import dev.synth.agent.weave.Weaver;
import dev.synth.processor.diagnostic.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

class OperationsTest {
  @TempDir Path folder;

  private CountedClass compile(String members, String calls) throws IOException {
    return new CountedClass(
        folder,
        """
        @Synthesize public class C {
          @Shared private int x;
          %s
          public static void run() throws Exception { C c = new C(); %s }
        }
        """
            .formatted(members, calls));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          @Operation @Atomic long f(int n) { if (n > 0) return x++; return -1; } => note(c.f(1)); c.f(0); => \
            arrive, begin 1, x=1, end 2, 0, arrive, begin 1, end 2
          @Operation @Atomic void f() { try { x /= x; } catch (Exception e) { x = 2; } } => c.f(); => \
            arrive, begin 1, x=2, end 2
          @Operation @Atomic int f() { try { synchronized (this) { return x; } } finally { x = 3; } } => c.f(); => \
            arrive, begin 1, x=3, end 2
          @Operation @Atomic void f() { x = 1; throw new Error(); } => c.f(); => \
            arrive, begin 1, x=1, escape Error 2, Error
          @Operation @Atomic void f() { do { g(); } while (x < 2); } void g() { x++; } => c.f(); => \
            arrive, begin 1, permit, admit, x=1, permit, admit, x=2, end 2
          @Operation @Atomic void f(@Range(min = 1) int n) { x = n; } => c.f(0); => IllegalArgumentException
          @Operation void f(@Range(min = 1) int n) { x = n; } => c.f(0); => IllegalArgumentException
          @Operation @Atomic void f() { try { x++; } catch (Exception e) { note(e); } } => \
            Thread.currentThread().interrupt(); c.f(); => arrive, escape InterruptedException 1, InterruptedException
          @Operation @Atomic void f(long n, @Timeout Duration d) throws Exception { x++; } => \
            c.f(1, Duration.ofSeconds(2)); c.f(1, Duration.ZERO); => \
            arrive, begin PT2S 1, x=1, end 2, arrive, escape TimeoutException 1, TimeoutException
          @Operation @Atomic @When("s.length() > n") void f(double n, String... t) {} String s = "ab"; => \
            c.f(1.5); c.f(2, ""); => arrive, begin true 1, end 2, arrive, begin false 1, end 2
          @Operation @Atomic void f(int n) { x = 1; } @Operation @Atomic @When("n == null") <T> T f(T n) { return n; } => \
            c.f(1); c.f("a"); => arrive, begin 1, x=1, end 2, arrive, begin false 1, end 2
          """)
  void anAtomicOperationIsOneStep(String members, String calls, String trace) throws Exception {
    assertThat(compile(members, calls).run()).isEqualTo(trace.strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          @Operation void f() { x++; a: { x--; } } => c.f(); => \
            arrive, begin 1, x=1, end 2, point 3, begin 4, x=0, end 5, finish 6
          @Operation void f() { try { x /= x; } catch (Exception e) { x /= x; } } => c.f(); => \
            arrive, begin 1, land 2, begin 3, escape ArithmeticException 4, ArithmeticException
          @Operation void f(@Timeout Duration d) throws Exception { do { d = d.plus(d); } while (x++ < 1); } => \
            c.f(Duration.ofSeconds(1)); => arrive, begin PT1S 1, x=1, end 2, begin PT1S 3, x=2, end 4, finish 5
          @Operation @When("d > f && a.length == 1") void f(double d, float f, int[] a) \
            { while (d > 0) { d--; f++; a = null; } x++; } => c.f(2, 1, new int[1]); => \
            arrive, begin true 1, begin true 2, x=1, end 3, finish 4
          @Operation void f(int n) { note(new StringBuilder(g(n + 1L, "ab"))); } \
            @Atomic @When("s.length() == n") private String g(long n, String s) { x++; return s; } => c.f(1); c.f(2); => \
            arrive, begin true 1, x=1, end 2, ab, finish 3, arrive, begin false 1, x=2, end 2, ab, finish 3
          @Operation void f(@Timeout Duration d) throws Exception { if (g(1, 2)) note("yes"); } \
            @Atomic @When("n.length == 2") boolean g(int... n) { return true; } => c.f(Duration.ofSeconds(1)); => \
            arrive, begin PT1S true 1, permit, admit, end 2, yes, finish 3
          """)
  void eachHookOfASteppedOperationReturnsTheNextCaller(String members, String calls, String trace)
      throws Exception {
    assertThat(compile(members, calls).run()).isEqualTo(trace.strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          void g() { f(); } => c.g(); => arrive, begin 1, end 2
          int g() { return x + f(); } => c.g(); => arrive, begin 1, end 2
          Runnable g = () -> f(); => c.g.run(); => arrive, begin 1, end 2
          Runnable g = this::f; => c.g.run(); => arrive, begin 1, end 2
          class G { G() { f(); } } => c.new G(); => arrive, begin 1, end 2
          C() { this(1); f(); } C(int n) { x = n; } => ; => arrive, begin 1, end 2
          @Operation void g() { x = f(); } => c.g(); => arrive, arrive, begin 1, end 2, begin 1, x=0, end 2, finish 3
          @Operation void g() { h(); } private void h() { f(); } => c.g(); => arrive, arrive, begin 1, end 2, finish 1
          """)
  void anyoneMayCallAnOperation(String members, String calls, String trace) throws Exception {
    assertThat(compile("@Operation @Atomic int f() { return x; } " + members, calls).run())
        .isEqualTo(trace.strip());
  }

  @Test
  void aBridgeAndAnOverrideAreCallersFromOutside() throws Exception {
    String source =
        """
        interface Sink<T> { Object put(T item); }
        abstract class Base<T> { protected int least = 2; abstract T take(); }
        @Synthesize public class C extends Base<String> implements Sink<String> {
          @Shared private int x;
          C() { x = 1; }
          C(int n) { x = n; }
          @Operation @Atomic @When("item.length() >= least") public String put(String item) { x++; return item; }
          @Operation String take() { x--; return ""; }
          public static void run() {
            Sink<String> sink = new C();
            sink.put("ab");
            Base<String> base = new C(5) { String take() { note("own"); return super.take(); } };
            base.take();
          }
        }
        """;
    assertThat(new CountedClass(folder, source).run())
        .isEqualTo("arrive, begin true 1, x=2, end 2, own, arrive, begin 1, x=4, end 2, finish 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          @Operation void f() { g(x); } @Atomic @When("n > 0") void g(int n) {} => must start with the call
          @Operation void f(boolean b) { b = b && g(); } @Atomic @When("x > 0") boolean g() { return true; } => must start with the call
          @Operation int f() { return 1; } int g() { return x + f() + x; } => f may have to wait, but is called within a read
          @Operation int f() { return 1; } @Operation void g() { x += f(); } => f may have to wait, but is called within a step
          """)
  void refusesWhatCannotBeWoven(String members, String message) {
    assertThatThrownBy(() -> compile(members, ""))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "OPERATION, the 'atomic' mark comes between steps",
    "ATOMIC, x changes shared state between steps",
    "END, the 'finished' mark comes within an atomic operation",
    "FINISHED, the method returns between steps",
    "CONDITION, which is no condition"
  })
  void theAgentNoticesAMissingMark(Mark.Kind kind, String message) throws IOException {
    ClassNode type = new ClassNode();
    ClassReader marked =
        new ClassReader(
            compile(
                    "@Operation @Atomic void f() { x++; } @Operation @When(\"x > 0\") void g() {}",
                    "")
                .marked());
    marked.accept(type, 0);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode node : method.instructions.toArray()) {
        if (node instanceof InvokeDynamicInsnNode mark && mark.name.equals(kind.toString())) {
          method.instructions.remove(node);
        }
      }
    }
    ClassWriter damaged = new ClassWriter(0);
    type.accept(damaged);
    assertThatThrownBy(() -> Weaver.weave(damaged.toByteArray(), null))
        .isInstanceOf(UnweavableException.class)
        .hasMessageContaining(message);
  }
}
