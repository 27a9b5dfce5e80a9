package dev.synth.processor.write.codegen;

import static dev.synth.processor.harness.Running.held;
import static dev.synth.processor.harness.Running.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.synth.BrokenMonitorException;
import dev.synth.Granularity;
import dev.synth.processor.harness.Checked;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Instance;
import dev.synth.processor.harness.Pause;
import dev.synth.processor.harness.Running;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The agent's {@code check} option fires when a field or a guard's state has been tampered with.
 * {@code ProgramsTest} and the soak show that it is silent otherwise.
 */
class CheckingTest {
  private static final String RING =
      """
      @Synthesize @Spec("forall i in dine: AG !(dine[i]@eat && dine[(i + 1) % N]@eat)") class Ring {
        static final int N = 12;
        @ThreadMethod(count = N) void dine(@Id int seat, Runnable meal) { eat: meal.run(); }
      }
      """;

  private static final Compiled CLASSES =
      Compiled.snippet(
          RING
              + """
              @Synthesize @Spec("AG (0 <= size && size <= 2) && AG level[1] >= 0") class Stock {
                @Shared private int size;
                @Shared private final long[] level = new long[2];
                @Shared private int other;
                @Operation @Atomic void put() { size++; }
                @Operation @Atomic void take() { size--; }
                @Operation @Atomic void elsewhere() { other++; }
                @Operation @Atomic void overshoot(Runnable between) {
                  size += 5;
                  try { between.run(); } finally { size -= 5; }
                }
              }
              @Synthesize @Spec("AG count(call) <= 1") class Counted {
                @Operation void call(Runnable body) { body.run(); }
              }
              @Synthesize @Spec("AG count(run@booth) <= 1") class Listed {
                @ThreadMethod(count = 2) void run(Runnable body) { booth: body.run(); }
              }
              @Synthesize @Spec("AG left.seen <= 1") @Spec("AG b <= 1") @Spec("AF AG b == 1")
              class Apart {
                @Shared private int a, b;
                @ThreadMethod void left() { int seen = a; }
                @ThreadMethod void right() { b++; }
              }
              @Synthesize @Spec("forall i in 0..5: AG x != 2147483645L + i") class Wide {
                @Shared private long x = -2147483647L;
                @ThreadMethod void down() { x--; }
              }
              """);

  private static Instance checked(String name, Granularity granularity) throws Exception {
    AtomicReference<Instance> made = new AtomicReference<>();
    Checked.run(() -> made.set(Instance.of(CLASSES.woven(granularity), name)));
    return made.get();
  }

  @Test
  void theClassesCoverEveryMethod() {
    assertThat(CLASSES.report("Counted")).contains("induction", "counted");
    assertThat(CLASSES.report("Ring")).contains("neighbourhood");
    assertThat(CLASSES.report("Listed")).contains("Method: tableau");
    assertThat(CLASSES.report("Apart")).contains("independent parts");
  }

  @ParameterizedTest
  @EnumSource
  void aStepFindsAFieldThatReflectionChangedAndTheWaitersAreTold(Granularity granularity)
      throws Exception {
    Instance stock = checked("Stock", granularity);
    Running taker = held(() -> stock.call("take"));
    stock.set("size", -7);

    AssertionError violation = start(() -> stock.call("put")).fails(AssertionError.class);

    assertThat(violation).hasMessageContainingAll("Stock", "0 <= size && size <= 2", "size = -6");
    assertThat(Arrays.toString(violation.getStackTrace())).contains("Stock.put(Sample.java:9)");
    assertThat(taker.fails(BrokenMonitorException.class)).cause().isSameAs(violation);
    assertThatThrownBy(() -> stock.call("put")).isInstanceOf(BrokenMonitorException.class);
  }

  @ParameterizedTest
  @EnumSource
  void evenAStepThatDoesNotUseTheFieldFindsIt(Granularity granularity) throws Exception {
    Instance stock = checked("Stock", granularity);
    ((long[]) stock.get("level"))[1] = -1;
    assertThatThrownBy(() -> stock.call("elsewhere")).hasMessageContaining("level = [0, -1]");
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "FINE"})
  void theMiddleOfAnotherStepIsNoViolation(Granularity granularity) throws Exception {
    Instance stock = checked("Stock", granularity);
    Pause pause = new Pause();
    Running overshooting = start(() -> stock.call("overshoot", pause)).isPaused();
    assertThat(stock.get("size")).isEqualTo(5);

    stock.call("elsewhere");

    pause.end();
    overshooting.ends();
  }

  @ParameterizedTest
  @EnumSource
  void aCorruptGuardIsFoundWhateverTheMethod(Granularity granularity) throws Exception {
    Pause pause = new Pause();
    Instance counted = checked("Counted", granularity);
    start(() -> counted.call("call", pause)).isPaused();
    counted.monitor().set("callIn", 0);
    assertViolates("count(call) <= 1", () -> counted.call("call", Pause.NONE));

    Instance listed = checked("Listed", granularity);
    start(() -> listed.call("run", pause)).isPaused();
    listed.monitor().set("runInBooth", 0);
    assertViolates("count(run@booth) <= 1", () -> listed.call("run", Pause.NONE));

    Instance ring = checked("Ring", granularity);
    start(() -> ring.call("dine", 11, pause)).isPaused();
    Arrays.fill((boolean[]) ring.monitor().get("isDineInEat"), false);
    ring.call("dine", 1, Pause.NONE);
    assertViolates("forall i in dine", () -> ring.call("dine", 0, Pause.NONE));
    pause.end();
  }

  @ParameterizedTest
  @EnumSource
  void localsAndEachPartAreChecked(Granularity granularity) throws Exception {
    Instance first = checked("Apart", granularity);
    first.call("right");
    first.monitor().set("a", 4);
    assertViolates("left.seen = 4", () -> first.call("left"));

    Instance second = checked("Apart", granularity);
    second.call("left");
    second.set("b", 1);
    assertViolates("AG b <= 1", () -> second.call("right"));
  }

  private static void assertViolates(String text, Running.Body body) {
    assertThat(start(body).fails(AssertionError.class)).hasMessageContaining(text);
  }

  @Test
  void withoutTheOptionThereIsNoShadow() throws Exception {
    Instance stock = Instance.of(CLASSES.woven(Granularity.AUTO), "Stock");
    stock.set("size", -7);
    stock.call("put");
    assertThat(stock.monitor().get("shadow")).isNull();
  }

  @Test
  void aLoopOverLongsDoesNotWrapWhereAnIntWould() throws Exception {
    checked("Wide", Granularity.AUTO).call("down");

    Instance wide = checked("Wide", Granularity.AUTO);
    wide.set("x", 2147483649L);
    assertViolates("x = 2147483648", () -> wide.call("down"));
  }

  @Test
  void aQuantifiedInvariantIsOneLoop() {
    assertThat(CLASSES.monitor("Ring").lines().filter(line -> line.contains("shadow.isIn")))
        .singleElement()
        .asString()
        .contains("for (int me = 0; me < 12; me++)")
        .hasSizeLessThan(250);
  }
}
