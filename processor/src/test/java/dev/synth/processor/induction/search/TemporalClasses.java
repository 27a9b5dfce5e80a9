package dev.synth.processor.induction.search;

import java.util.Random;
import java.util.function.Supplier;

/** Seeded sources of small classes whose specs speak of order and of what must happen. */
final class TemporalClasses {
  /** How the threads of a class are related. */
  enum Shape {
    CROWD,
    RING,
    TOKEN,
    FORKS,
    PIPELINE,
    PAIR,
    COUNTED_LOOPS
  }

  private static final String NEXT = "(me + 1) % 3";

  private final Random random;

  TemporalClasses(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String loop() {
    return pick(
        "while (true)",
        "while (true)",
        "while (hashCode() > 0)",
        "for (int r = 0; r < 2; r++)",
        "");
  }

  private static String thread(String name, int count, String loop, String body) {
    return "@ThreadMethod(count = %d) void %s(@Id int me) { %s { %s } }\n"
        .formatted(count, name, loop, body);
  }

  String of(Shape shape) {
    return switch (shape) {
      case CROWD ->
          Solving.source(
              "AG count(p@a) <= " + pick("1", "2") + ";" + pick(ofEach(), ofEach(), ofAll()),
              thread("p", 3, loop(), places()));
      case RING ->
          Solving.source(
              pick("forall i in 0..1: AG !(p[i]@a && p[i + 1]@a);", "")
                  + pick(ofEach(), ofNeighbours(), ofNeighbours()),
              thread("p", 3, loop(), places()));
      case TOKEN ->
          Solving.source(
              "forall i in p: AG (p[i]@a -> turn == i);" + pick(ofEach(), "AG AF turn == 0"),
              "@Shared @Range(min = 0, max = 2) private int turn;\n"
                  + thread(
                      "p",
                      3,
                      pick("while (true)", "while (true)", loop()),
                      pick("a: {} turn = %s; b: {}", "b: {} a: {} if (hashCode() > 0) turn = %s;")
                          .formatted(pick(NEXT, NEXT, "(me + 2) % 3", "0"))));
      case FORKS ->
          Solving.source(
              "forall i in p: AG t[i] <= 1" + pick("", ";AF done(p)", ";AG EF t[0] == 0"),
              "@Shared private final int[] t = new int[3];\n"
                  + "@Atomic private void drop(int a, int b) { t[a]--; t[b]--; }\n"
                  + thread("p", 3, loop(), forks()));
      case PIPELINE -> pipeline();
      case COUNTED_LOOPS ->
          Solving.source(
              "AG (0 <= x && x <= 2)" + pick("", ";AF done(q)"),
              "@Shared private int x;\n"
                  + thread("p", 2, counted(2), pick("x++;", "x++;", "hashCode(); x++; a: {}"))
                  + thread("q", 1, counted(4), consumer()));
      case PAIR ->
          Solving.source(
              temporal(this::aboutThePair) + pick("", ";AG !(p@a && q@a)", ";AG (p@a -> x > 0)"),
              "@Shared @Range(min = 0, max = 2) private int x;\n"
                  + thread("p", 1, loop(), statement() + " a: { hashCode(); } " + statement())
                  + thread("q", 1, loop(), "a: { " + statement() + " } " + statement()));
    };
  }

  /** A loop of so many rounds, or now and then of one more or less. */
  private String counted(int rounds) {
    return pick(
            "for (int r = 0; r < %d; r++)",
            "for (int r = %d; r > 0; r--)",
            "for (int r = 1; r <= 3 * %d; r += 3)",
            "for (long r = 0; r < 2 * %d - 1; r += 2)",
            "for (int r = 0; r <= %d; r++)")
        .formatted(rounds);
  }

  private String consumer() {
    return pick(
        "x--;",
        "x--; try { hashCode(); } catch (RuntimeException e) {}",
        "try { hashCode(); x--; } catch (RuntimeException e) {}",
        "if (hashCode() > 0) continue; x--;",
        "x--; if (hashCode() > 0) break;");
  }

  private String places() {
    return pick(
        "b: {} a: {}",
        "a: {} b: { hashCode(); }",
        "b: { a: {} }",
        "if (hashCode() > 0) b: {} a: {}",
        "if (me == 0) { b: {} } a: {}",
        "b: {} if (hashCode() > 0) a: {}");
  }

  private String forks() {
    return "int left = me; int right = "
        + NEXT
        + ";"
        + pick(
            "t[left]++; t[right]++;",
            "if (me == 0) { t[right]++; t[left]++; } else { t[left]++; t[right]++; }",
            "t[Math.min(left, right)]++; t[Math.max(left, right)]++;")
        + pick("drop(left, right);", "t[left]--; t[right]--;");
  }

  private String pipeline() {
    String loop = pick("while (true)", "while (true)", "");
    return Solving.source(
        "forall i in 0..1: AG (0 <= t[i] && t[i] <= 2);"
            + temporal(() -> pick("r@a", "t[0] == 0", "t[1] > 0", "t[0] == 2", "done(r)")),
        "@Shared private final int[] t = new int[2];\n"
            + thread("p", 1, loop, "t[0]++;")
            + thread("q", 1, loop, "t[0]--; t[1]++;")
            + thread("r", 1, loop, pick("t[1]--; a: {}", "a: { t[1]--; }")));
  }

  private String ofEach() {
    return pick("forall i in p: ", "forall i in p: ", "forall i in 0..0: ")
        + pick(
            "AG (p[i]@b -> AF p[i]@a)",
            "AG (wants(p[i]@a) -> AF p[i]@a)",
            "AG (wants(p[i]@a) -> AF p[i]@b)",
            "AG (p[i]@a -> AF !p[i]@a)",
            "AG AF p[i]@a",
            "AF p[i]@a",
            "AF done(p[i])");
  }

  private String ofAll() {
    return temporal(() -> pick("p@a", "p@b", "!p@a", "count(p@b) == 2", "done(p)"));
  }

  private String ofNeighbours() {
    return "forall i in 0..1: "
        + temporal(() -> pick("p[i]@a", "p[i + 1]@b", "!p[i + 1]@a", "!p[i]@b", "done(p[i])"));
  }

  private String aboutThePair() {
    return pick("p@a", "q@a", "!p@a", "!q@a", "x == 0", "x > 0", "x < 2", "done(q)");
  }

  private String statement() {
    return pick("", "", "x++;", "x--;", "x = 0;", "x = 1;", "if (x < 2) x++;");
  }

  private String temporal(Supplier<String> atom) {
    return pick(
            "AG ((%s) -> AF (%s))",
            "AG AF (%s)",
            "AF (%s)",
            "EF ((%s) && (%s))",
            "AG ((%s) -> EF (%s))",
            "A[(%s) W (%s)]",
            "A[(%s) U (%s)]",
            "AG ((%s) -> AG (%s))",
            "AG ((%s) -> A[(%s) W (%s)])",
            "AG ((%s) -> A[(%s) U (%s)])")
        .formatted(atom.get(), atom.get(), atom.get());
  }
}
