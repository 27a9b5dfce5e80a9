package dev.synth.processor.tableau.oracle;

import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.Sources;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes small classes with two or three threads and random specs. {@code -Dsynth.oracle.cases=N}
 * sets how many, and {@code -Dsynth.oracle.seed=N} the first seed, which a class's name shows.
 */
final class RandomClass {
  static final int CASES = Integer.getInteger("synth.oracle.cases", 300);
  private static final int FIRST_SEED = Integer.getInteger("synth.oracle.seed", 0);
  private static final int CLASSES_PER_JAVAC = 300;
  private static final String TEXT =
      """
      @Synthesize(semantics = Semantics.%s, observe = Observe.%s)
      %sclass Case%d {
        @Shared private boolean a;
        @Shared private boolean b;
        @Shared @Range(min = 0, max = 2) private int x;
        Case%4$d(boolean input) { %s }
        static native boolean coin();
        static native void work();
        @Atomic void swap() { boolean old = a; a = b; b = old; }
        @Atomic void risky() { a = true; work(); a = false; }
      %s}
      """;

  private final Random random;
  private final Set<String> conditions = new LinkedHashSet<>(List.of("a"));
  private final List<String> places = new ArrayList<>();
  private final List<String> threads = new ArrayList<>();
  private List<String> peers = List.of();
  private int names;

  private RandomClass(int seed) {
    // The first values of generators with neighbouring seeds are alike.
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /** Gives each class with its text. */
  static void forEach(
      int count, Function<RandomSpecs, List<String>> specs, BiConsumer<String, UserClass> action) {
    int end = FIRST_SEED + count;
    for (int first = FIRST_SEED; first < end; first += CLASSES_PER_JAVAC) {
      String[] sources =
          IntStream.range(first, Math.min(end, first + CLASSES_PER_JAVAC))
              .mapToObj(seed -> new RandomClass(seed).write(seed, specs))
              .toArray(String[]::new);
      List<UserClass> classes = Sources.readAll(sources);
      for (int index = 0; index < sources.length; index++) {
        action.accept(sources[index], classes.get(index));
      }
    }
  }

  private String write(int seed, Function<RandomSpecs, List<String>> kind) {
    String methods =
        switch (random.nextInt(10)) {
          case 0 -> method("p", 2, 0) + method("q", 1, 0);
          case 1 -> method("p", 1, 0) + method("q", 1, 0) + method("r", 1, 0);
          case 2, 3, 4 -> method("p", 2, 1 + random.nextInt(2));
          default -> method("p", 1, random.nextInt(3)) + method("q", 1, random.nextInt(2));
        };
    RandomSpecs.Vocabulary words =
        new RandomSpecs.Vocabulary(List.copyOf(conditions), places, threads);
    String specs =
        kind.apply(new RandomSpecs(random, words)).stream()
            .map(spec -> "@Spec(\"" + spec + "\")\n")
            .collect(Collectors.joining());
    return TEXT.formatted(
        random.nextInt(4) == 0 ? "PLAIN" : "FAIR",
        random.nextInt(6) == 0 ? "SHARED" : "ALL",
        specs,
        seed,
        random.nextInt(6) == 0 ? "b = input;" : "",
        methods);
  }

  private String method(String name, int count, int size) {
    peers = count == 1 ? List.of(name) : List.of(name + "[0]", name + "[1]");
    threads.addAll(peers);
    String body = statement(size);
    if (random.nextInt(12) == 0) {
      peers.forEach(peer -> conditions.add(peer + ".t"));
      body += " t = !t;";
    }
    String loop =
        switch (random.nextInt(8)) {
          case 0, 1 -> "";
          case 2 -> "while (coin())";
          case 3 -> "for (int i = 0; i < 2; i++)";
          default -> "while (true)";
        };
    return "  @ThreadMethod(count = %d) void %s() %s{\n    boolean t = false;\n    %s { %s }\n  }\n"
        .formatted(
            count, name, random.nextInt(5) == 0 ? "throws InterruptedException " : "", loop, body);
  }

  private String statement(int size) {
    if (size == 0) {
      return random.nextInt(4) == 0 ? place("work();") : assignment();
    }
    String inner = statement(size - 1);
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> place(inner);
      case 3 -> "if (coin()) { " + inner + " }";
      case 4 -> "if (coin()) { " + inner + " } else { " + assignment() + " }";
      case 5 -> "if (" + (random.nextBoolean() ? "a" : "!a") + ") { " + inner + " }";
      case 6 -> "while (" + (random.nextBoolean() ? "a" : "coin()") + ") { work(); } " + inner;
      case 7 -> "try { work(); " + inner + " } finally { " + assignment() + " }";
      case 8 -> "try { " + inner + " work(); } catch (Exception e" + names++ + ") { a = false; }";
      case 9 -> "a = true; " + inner + " a = false;";
      default -> inner + " work(); " + assignment();
    };
  }

  private String place(String body) {
    String label = "l" + names++;
    peers.forEach(peer -> places.add(peer + "@" + label));
    return label + ": { " + body + " }";
  }

  private String assignment() {
    return switch (random.nextInt(16)) {
      case 0, 1, 2 -> "a = !a;";
      case 3 -> "a = true;";
      case 4 -> "a = false;";
      case 5 -> "a = coin();";
      case 6, 7 -> about("b", "b = !b;");
      case 8 -> about("b", "b = a;");
      case 9 -> about("b", "swap();");
      case 10 -> "risky();";
      case 11 -> about("x == 2", "x++; x--;");
      case 12 -> about("x == 1", random.nextBoolean() ? "x++;" : "x = 0;");
      case 13 -> about("x > 0", "x = 1 - x;");
      default -> about("x == " + (1 + random.nextInt(2)), "x = (x + 1) % 3;");
    };
  }

  private String about(String condition, String statement) {
    conditions.add(condition);
    return statement;
  }
}
