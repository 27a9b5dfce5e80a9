package dev.synth.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A seeded class of thread methods whose loops opaque code ends. Every other one needs induction.
 */
final class RandomThreads {
  /** One thread's call. Each method takes its number, a loop's condition and some work. */
  record Call(String method, int thread) {}

  private static final String MEMBERS =
      """
      @Shared @Range(min = 0, max = 3) private int x;
      @Shared private boolean on;
      @Atomic @When("on") private void whenOn() {}
      @Atomic @When("!on") private void whenOff() {}
      @Atomic @When("x == 0") private void whenZero() {}
      """;

  private final Random random;
  private final List<Call> calls = new ArrayList<>();
  private final String name;
  private final String source;

  RandomThreads(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    name = "Subject" + seed;
    String operation = seed % 2 == 0 ? "@Operation void idle() {}\n" : "";
    source =
        "@Synthesize @Spec(\"%s\")\nclass %s {\n%s%s%s%s}\n"
            .formatted(
                spec(),
                name,
                MEMBERS,
                method("p", 2 + random.nextInt(2)),
                method("q", 1),
                operation);
  }

  String name() {
    return name;
  }

  String source() {
    return source;
  }

  List<Call> calls() {
    return calls;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String spec() {
    return pick(
        "AG x <= 2",
        "AG (p@a -> !q@a)",
        "AG count(p@a) <= 1",
        "AG (on -> !p@a)",
        "AG (q@a -> x == 0)",
        "AG !(p[0]@a && p[1]@a)",
        "A[!p@a W q@a]",
        "A[!p[1]@a W p[0]@a]",
        "AG (count(p@a) + count(q@a) <= 1) && (forall i in p: AG (wants(p[i]@a) -> AF p[i]@a))");
  }

  private String method(String method, int threads) {
    IntStream.range(0, threads).forEach(thread -> calls.add(new Call(method, thread)));
    String body =
        pick(
                "%s a: { work.run(); %s }",
                "a: { %s } work.run(); %s", "%s try { a: work.run(); } finally { %s }")
            .formatted((Object[]) statements());
    return "@ThreadMethod(count = %d) void %s(@Id int me, java.util.function.BooleanSupplier more, Runnable work) %s { %s { %s } }\n"
        .formatted(
            threads,
            method,
            pick("", "throws InterruptedException"),
            pick("", "", "while (more.getAsBoolean())", "for (int i = 0; i < 2; i++)"),
            body);
  }

  /** Two statements, of which the second often undoes the first. */
  private String[] statements() {
    return pick(
            "|",
            "x++;|x--;",
            "x++;|x--;",
            "on = true;|on = false;",
            "on = true;|",
            "whenOn();|",
            "whenOff();|",
            "whenZero();|",
            "x++;|",
            "if (on) x++;|x = 0;",
            "if (me == 0) whenOn();|",
            "whenOff(); on = true;|on = false;")
        .split("\\|", -1);
  }
}
