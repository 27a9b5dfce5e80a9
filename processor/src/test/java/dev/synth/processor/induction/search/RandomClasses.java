package dev.synth.processor.induction.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;

/** Seeded sources of small classes with invariants for specs. */
final class RandomClasses {
  /** How the threads of a class are related. */
  enum Shape {
    CROWD,
    RING,
    STAR,
    GRID,
    UNEVEN,
    TWO_KINDS,
    NEIGHBOURS_SHARE_DATA,
    ALL_SHARE_DATA
  }

  private static final String FIELDS =
      """
      @Shared @Range(min = 0, max = 2) private int x;
      @Shared @Range(min = 0, max = 2) private int y = 1;
      @Shared private boolean on;
      @Atomic private void move() { x++; y--; }
      @Atomic private void back() { if (x > 0) { x--; y++; } }
      @Atomic @When("on") private void await() {}
      """;

  private final Random random;

  RandomClasses(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String source(List<String> specs, String members) {
    return Solving.source(String.join(";", specs), members);
  }

  /** A thread method that runs its body for ever, for as long as it likes, or once. */
  private String thread(String name, int count, String body) {
    String loop = count > 4 ? "while (true)" : pick("while (true)", "while (hashCode() > 0)", "");
    return "@ThreadMethod(count = %d) void %s(@Id int me) { %s { %s } }\n"
        .formatted(count, name, loop, body);
  }

  String threads(Shape shape) {
    return switch (shape) {
      case CROWD ->
          source(
              List.of(
                  "AG count(p@a) <= " + pick("1", "2"),
                  pick(
                      "AG count(p@b) <= 1",
                      "AG count(p@a) + count(p@b) <= 2",
                      "AG (p@b -> count(p@a) <= 1)",
                      "AG count(p@b) <= count(p@a)",
                      "AG (done(p) || !p@b || p@a)")),
              thread(
                  "p",
                  3,
                  pick(
                      "a: {} b: {}",
                      "a: { b: {} }",
                      "b: { a: {} }",
                      "if (hashCode() > 0) a: {} else b: {}")));
      case RING -> graph(4, (i, j) -> j - i == 1 || j - i == 3);
      case STAR -> graph(4, (i, j) -> i == 0);
      case GRID -> graph(6, (i, j) -> j - i == 3 || (j - i == 1 && j != 3));
      case UNEVEN -> graph(4, (i, j) -> j == 1 || random.nextBoolean());
      case TWO_KINDS ->
          source(
              List.of(
                  "forall i in p: AG !(p[i]@a && q[i]@a)",
                  "forall i in q: AG "
                      + pick("!(q[i]@a && p[(i + 1) % 2]@a)", "(q[i]@a -> p[(i + 1) % 2]@a)")),
              thread("p", 2, "a: {}") + thread("q", 2, "a: {}"));
      case NEIGHBOURS_SHARE_DATA ->
          source(
              List.of(
                  "forall i in p: AG "
                      + pick("t[i] <= 1", "t[i] + t[(i + 1) % 3] <= 2", "t[i] >= 0")),
              "@Shared @Range(min = 0, max = 2) private final int[] t = {"
                  + pick("1, 0, 0", "1, 1, 0", "1, 1, 1")
                  + "};\n"
                  + thread(
                      "p",
                      3,
                      pick(
                          "t[me]--; t[(me + 1) % 3]++;",
                          "t[(me + 1) % 3]++; t[me]--;",
                          "t[me]--; t[(me + 1) % 3]--; t[me]++; t[(me + 1) % 3]++;")));
      case ALL_SHARE_DATA ->
          source(
              List.of(invariant("p", "q")),
              FIELDS + thread("p", 1 + random.nextInt(2), body()) + thread("q", 1, body()));
    };
  }

  private String graph(int threads, BiPredicate<Integer, Integer> conflicts) {
    List<String> specs = new ArrayList<>();
    for (int j = 1; j < threads; j++) {
      for (int i = 0; i < j; i++) {
        if (conflicts.test(i, j)) {
          String rule =
              threads < 5 && random.nextInt(5) == 0
                  ? "(p[%d]@a -> p[%d]@a)"
                  : "!(p[%d]@a && p[%d]@a)";
          specs.add("AG " + rule.formatted(i, j));
        }
      }
    }
    return source(specs, thread("p", threads, "a: {}"));
  }

  /** Two operations, or an operation and a thread method. */
  String operations() {
    String other = random.nextInt(4) == 0 ? thread("q", 1, body()) : operation("q");
    return source(List.of(invariant("p", "q")), FIELDS + operation("p") + other);
  }

  private String operation(String name) {
    String body =
        random.nextInt(3) > 0
            ? body()
            : pick(
                "x += n; try { a: { hashCode(); } } finally { x -= n; }",
                "y -= n; a: {} y += n;",
                "a: { x += n; }",
                "if (n > 1) a: { y--; } else x++;");
    return "@Operation void %s(@Range(min = 1, max = 2) int n) { %s }\n".formatted(name, body);
  }

  private String body() {
    return pick("%s a: { %s }", "a: { %s } %s", "a: { %s %s }").formatted(statement(), statement());
  }

  private String statement() {
    return pick(
        "",
        "",
        "x++;",
        "x--;",
        "y++;",
        "y--;",
        "x = 0;",
        "y = x;",
        "on = true;",
        "on = !on;",
        "move();",
        "back();",
        "await();",
        "if (on) x++;",
        "if (hashCode() > 0) y = 1;",
        "on = hashCode() > 0;");
  }

  private String invariant(String one, String other) {
    return "AG "
        + pick(
                "x <= y + 1",
                "x + y <= 2",
                "(on -> x == 0)",
                "(P@a -> !Q@a)",
                "(P@a -> y > 0)",
                "count(P@a) + count(Q@a) <= 1",
                "count(P@a) <= y",
                "(Q@a -> P@a || x == 0)")
            .replace("P", one)
            .replace("Q", other);
  }
}
