package dev.synth.stress.buildtimes;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Source text for classes of any size, all named {@code Subject}. */
final class Shapes {
  /** A family of programs, and the sizes to time. */
  record Shape(String name, List<Integer> sizes, IntFunction<String> source) {}

  private static final String NO_STARVATION =
      "forall i in w: AG (wants(w[i]@work) -> AF w[i]@work)";

  private static final String WORKERS =
      """
      @ThreadMethod(count = N) void w(@Id int id, BooleanSupplier more, Runnable task) {
        while (more.getAsBoolean()) {
          work: task.run();
        }
      }""";

  private static final String TWO_KINDS = WORKERS + WORKERS.replace(" w(", " v(");

  private static final String PIPELINE =
      """
      @Shared private final int[] queued = new int[N];
      @ThreadMethod void source(Runnable task) { while (true) { task.run(); queued[0]++; } }
      @ThreadMethod void sink(Runnable task) { while (true) { queued[N - 1]--; task.run(); } }
      @ThreadMethod(count = N - 1) void stage(@Id int from, Runnable task) {
        while (true) { queued[from]--; task.run(); queued[from + 1]++; }
      }""";

  private static final String FORKS =
      """
      @Shared private final int[] held = new int[N];
      @ThreadMethod(count = N) void w(@Id int id, BooleanSupplier more) {
        while (more.getAsBoolean()) { take(id); putDown(id); }
      }
      @Atomic private void take(int id) { held[id]++; held[(id + 1) % N]++; }
      @Atomic private void putDown(int id) { held[id]--; held[(id + 1) % N]--; }""";

  private static final String LEFT_THEN_RIGHT =
      FORKS.replace("take(id);", "\nheld[id]++;\nheld[(id + 1) % N]++;\n");

  private static final String TOKEN =
      """
      @Shared @Range(min = 0, max = N - 1) private int turn;
      @ThreadMethod(count = N) void w(@Id int id, Runnable task) {
        while (true) { work: task.run(); turn = (id + 1) % N; }
      }""";

  private static final String ONCE =
      "@ThreadMethod(count = N) void w(Runnable task) { work: task.run(); }";

  private static final String BATCHES =
      """
      @Shared private int size;
      @ThreadMethod(count = 8) void put() { for (int i = 0; i < N; i++) size++; }
      @ThreadMethod(count = 8) void take() { for (int i = 0; i < N; i++) size--; }""";

  private static final String ONE_USER_A_FORK =
      "forall f in 0..N - 1: AG (0 <= held[f] && held[f] <= 1)";

  private static final String BUFFER =
      """
      @Shared @Range(min = 1) private final int capacity;
      @Shared private int size;
      private final java.util.ArrayDeque<Object> items = new java.util.ArrayDeque<>();
      Subject(int capacity) { this.capacity = capacity; }
      @Operation @Atomic void put(Object item) throws InterruptedException { items.add(item); size++; }
      @Operation @Atomic Object take() throws InterruptedException { size--; return items.remove(); }
      public static void main(String[] args) throws InterruptedException {
        Subject buffer = new Subject(1);
        buffer.put(args);
        buffer.take();
      }""";

  static final List<Shape> SCALING =
      List.of(
          new Shape(
              "Ring",
              List.of(5, 100, 1000),
              n -> source(n, WORKERS, apart("i", "(i + 1) % N"), NO_STARVATION)),
          new Shape(
              "Star",
              List.of(100),
              n ->
                  source(
                      n,
                      WORKERS,
                      "forall i in 1..N - 1: AG !(w[0]@work && w[i]@work)",
                      NO_STARVATION)),
          new Shape(
              "Grid of width 10",
              List.of(100),
              n ->
                  source(
                      n,
                      WORKERS,
                      apart("i", "(i + 10) % N"),
                      apart("i", "i - i % 10 + (i + 1) % 10"),
                      NO_STARVATION)),
          new Shape(
              "Uneven graph",
              List.of(100),
              n ->
                  source(
                      n,
                      WORKERS,
                      "forall i in 1..N - 1: AG !(w[i]@work && w[i / 3]@work)",
                      "forall i in 2..N - 1: AG !(w[i]@work && w[i - 2]@work)",
                      NO_STARVATION)),
          new Shape(
              "Ring of two kinds",
              List.of(50),
              n ->
                  source(
                      n,
                      TWO_KINDS,
                      "forall i in w: AG !(v[i]@work && (w[i]@work || w[(i + 1) % N]@work))",
                      NO_STARVATION,
                      NO_STARVATION.replace("w[", "v[").replace("in w", "in v"))),
          new Shape("Ring that shares data", List.of(100), n -> source(n, FORKS, ONE_USER_A_FORK)),
          new Shape(
              "Left fork, then right",
              List.of(30, 100),
              n -> source(n, LEFT_THEN_RIGHT, ONE_USER_A_FORK)),
          new Shape(
              "Token ring",
              List.of(30, 100),
              n -> source(n, TOKEN, "forall i in w: AG (w[i]@work -> turn == i)", NO_STARVATION)),
          new Shape(
              "Chain of untils",
              List.of(100),
              n -> source(n, ONCE, "forall i in 1..N - 1: A[!w[i]@work U w[i - 1]@work]")),
          new Shape(
              "Counted items",
              List.of(1_000_000),
              n -> source(n, BATCHES, "AG (0 <= size && size <= 1000)", "AF done(take)")),
          new Shape(
              "Crowd",
              List.of(64, 1000),
              n -> source(n, WORKERS, "AG count(w@work) <= 8", NO_STARVATION)),
          new Shape(
              "Pipeline",
              List.of(12, 100),
              n ->
                  source(
                      n,
                      PIPELINE,
                      "forall q in 0..N - 1: AG (0 <= queued[q] && queued[q] <= 15)")));

  private Shapes() {}

  /** An everyday class, with a main method. */
  static String buffer() {
    return source(0, BUFFER, "AG (0 <= size && size <= capacity)");
  }

  private static String apart(String one, String other) {
    return "forall i in w: AG !(w[" + one + "]@work && w[" + other + "]@work)";
  }

  private static String source(int size, String body, String... specs) {
    return "import dev.synth.*;\nimport java.util.function.BooleanSupplier;\n@Synthesize\n"
        + Stream.of(specs).map(spec -> "@Spec(\"" + spec + "\")\n").collect(Collectors.joining())
        + "public class Subject {\nstatic final int N = "
        + size
        + ";\n"
        + body
        + "\n}\n";
  }
}
