package dev.synth.processor.write.codegen;

import static dev.synth.processor.harness.Running.held;
import static dev.synth.processor.harness.Running.start;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.Granularity;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Instance;
import dev.synth.processor.harness.Pause;
import dev.synth.processor.harness.Running;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a thread dump and Flight Recorder say of a thread that waits. */
class DiagnosingTest {
  private static final Compiled SHOP =
      Compiled.snippet(
          """
          @Synthesize @Spec("AG (stock >= 0 && count(visit@counter) <= 1 && count(alone) <= 1)")
          class Shop {
            @Shared private int stock;
            private String sign = "\\"shut\\"";
            @Operation @Atomic
            void buy(@Timeout java.time.Duration patience) throws Exception {
              stock--;
            }
            @Operation void visit(Runnable chat) {
              Thread.yield();
              counter:
              chat.run();
            }
            @Operation void browse() {
              Thread.yield();
              stock--;
            }
            @Operation
            void alone(Runnable body) {
              body.run();
            }
            @Operation @Atomic @When("sign.equals(\\"open\\")")
            void enter() throws InterruptedException {}
            @Operation @Atomic void deliver() { stock += 2; }
          }
          """);

  private static final Duration LONG = Duration.ofDays(1);

  /** The monitor's outermost method, and the user's frame that called it. */
  private static String frames(Running waiter) {
    List<StackTraceElement> stack = List.of(waiter.thread().getStackTrace());
    StackTraceElement user =
        stack.stream()
            .filter(frame -> frame.getClassName().equals("Shop"))
            .findFirst()
            .orElseThrow();
    String step = stack.get(stack.indexOf(user) - 1).getMethodName();
    return step + " at " + user.getFileName() + ":" + user.getLineNumber();
  }

  @ParameterizedTest
  @EnumSource
  void aThreadDumpShowsTheStepAndItsLine(Granularity granularity) throws Exception {
    Instance shop = Instance.of(SHOP.woven(granularity), "Shop");
    Pause pause = new Pause();
    start(() -> shop.call("visit", pause)).isPaused();
    start(() -> shop.call("alone", pause)).isPaused();
    List<Running> waiters =
        List.of(
            held(() -> shop.call("buy", LONG)),
            held(() -> shop.call("visit", Pause.NONE)),
            held(() -> shop.call("browse")),
            held(() -> shop.call("alone", Pause.NONE)));

    assertThat(waiters.stream().map(DiagnosingTest::frames))
        .containsExactly(
            "buyCall at Sample.java:6",
            "visitEnterCounter at Sample.java:11",
            "browseLine16 at Sample.java:16",
            "aloneEnter at Sample.java:19");
    pause.end();
    shop.call("deliver");
    waiters.forEach(Running::ends);
  }

  /** One recording for all: JDK 17.0.15 can lose any event's strings in a JVM's later ones. */
  @Test
  void flightRecorderHearsOfWaitsWithTheirGuards(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("waits.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      for (Granularity granularity : Granularity.values()) {
        waitInEachWay(Instance.of(SHOP.woven(granularity), "Shop"), recording);
      }
      recording.dump(file);
    }

    List<RecordedEvent> events = RecordingFile.readAllEvents(file);
    assertThat(events).allMatch(event -> event.getClass("objectClass").getName().equals("Shop"));
    assertThat(events.stream().collect(groupingBy(DiagnosingTest::fields, counting())))
        .containsOnlyKeys(
            List.of(
                List.of("buy: call buy", "Sample.java:6", "stock > 0", "timed out"),
                List.of("browse: stock--", "Sample.java:16", "stock > 0", "admitted"),
                List.of(
                    "enter: call enter", "Sample.java:23", "sign.equals(\"open\")", "interrupted")))
        .allSatisfy((fields, count) -> assertThat(count).isEqualTo(Granularity.values().length));
  }

  /** Neither the first wait, which is too short, nor the last call, which does not wait, counts. */
  private static void waitInEachWay(Instance shop, Recording recording) throws Exception {
    recording.enable("dev.synth.Wait").withThreshold(LONG);
    held(() -> shop.call("enter")).interrupt().fails(InterruptedException.class);
    recording.enable("dev.synth.Wait").withoutThreshold();
    start(() -> shop.call("buy", Duration.ofMillis(20))).fails(TimeoutException.class);
    Running browser = held(() -> shop.call("browse"));
    Running entrant = held(() -> shop.call("enter"));
    shop.call("deliver");
    browser.ends();
    entrant.interrupt().fails(InterruptedException.class);
    shop.call("buy", LONG);
  }

  private static List<String> fields(RecordedEvent event) {
    return Stream.of("step", "source", "guard", "outcome").map(event::getString).toList();
  }
}
