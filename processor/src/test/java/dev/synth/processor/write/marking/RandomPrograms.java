package dev.synth.processor.write.marking;

import static dev.synth.processor.write.marking.Snippet.of;
import static dev.synth.processor.write.marking.Snippet.same;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a random class whose {@code run} method nests every kind of statement. */
final class RandomPrograms {
  private static final String PLACE =
      """
      { hook("enter l~ " + t); boolean ok~ = true;
        try { l~: $0 } catch (Throwable z~) { ok~ = false; throw z~; }
        finally { if (ok~) hook("leave l~ " + t); } }""";
  private static final String FINALLY =
      "try { $0 } catch (Throwable z~) { note(\"land\"); throw z~; } finally { $1 }";

  /** What surrounds a statement: the jumps that it can make, and whether it holds a lock. */
  private record Setting(int depth, List<String> jumps, boolean isLocked) {
    Setting deeper(String... more) {
      return new Setting(
          depth + 1, Stream.concat(jumps.stream(), Stream.of(more)).toList(), isLocked);
    }

    Setting locked() {
      return new Setting(depth + 1, jumps, true);
    }
  }

  private final Random random;
  private int names = 100;

  RandomPrograms(long seed) {
    random = new Random(seed * 1_000_003 + 17);
  }

  /** The members of the class, other than its annotations. */
  Snippet members() {
    Snippet body = block(new Setting(0, List.of(), false), 2 + random.nextInt(4));
    String locals =
        "int u = 0; boolean b = false; String s = \"\"; Integer box = 0; Integer[] boxes = {0, 1};";
    return of(
        "$0 @ThreadMethod int run(int t) throws Exception { $1 $2 return u + 10 * t + box; }",
        """
        $0 int run(int t) throws Exception { note("create"); note("arrive");
          try { return then(body(t), "finish"); } catch (Throwable z) { note("escape"); throw z; } }
        int body(int t) throws Exception { $1 $2 return u + 10 * t + box; }""",
        Phrases.MEMBERS,
        same(locals),
        body);
  }

  /** The text on one line, with a statement on each, or broken at random. */
  String layOut(String text) {
    String line = text.replace('\n', ' ');
    return switch (random.nextInt(3)) {
      case 0 -> line;
      case 1 -> line.replaceAll("([;{}]) ", "$1\n");
      default ->
          Pattern.compile(" ").matcher(line).replaceAll(gap -> random.nextInt(5) == 0 ? "\n" : " ");
    };
  }

  private Snippet block(Setting at, int length) {
    Snippet block = same("");
    for (int i = 0; i < length; i++) {
      block = same("$0 $1", block, statement(at));
    }
    return block;
  }

  private Snippet block(Setting at) {
    return block(at, random.nextInt(3));
  }

  /** Statements that surely have code. */
  private Snippet solid(Setting at) {
    return same("$0 op(~); $1", block(at, random.nextInt(2)), block(at, random.nextInt(2)))
        .numbered(names++);
  }

  /** A statement that can complete normally. */
  private Snippet statement(Setting at) {
    if (random.nextInt(5) <= at.depth()) {
      return simple(at);
    }
    int name = names++;
    Setting in = at.deeper();
    Snippet statement =
        switch (random.nextInt(14)) {
          case 0, 1, 2 -> place(at, same("{ $0 }", block(labelled(at, name, "break"))));
          case 3 -> same("if ($0) { $1 }", condition(at), block(in));
          case 4 -> same("if ($0) { $1 } else { $2 }", condition(at), block(in), block(in));
          case 5 -> same("if ($0) { $1 }", pick(Phrases.EXOTIC_CONDITIONS), solid(in));
          case 6, 7 -> same("if ($0) { $1 } else { $2 }", condition(at), abrupt(in), block(in));
          case 8 -> loop(at);
          case 9 -> place(at, loop(labelled(at, name, "break", "continue")));
          case 10 -> choice(at);
          case 11 ->
              caught(random.nextBoolean() ? solid(in) : same("$0 $1", solid(in), abrupt(in)), in);
          default -> guarded(at, false);
        };
    return statement.numbered(name);
  }

  /** Statements that end with a jump. */
  private Snippet abrupt(Setting at) {
    int name = names++;
    Snippet jump =
        switch (random.nextInt(at.depth() > 3 ? 5 : 8)) {
          case 0 ->
              at.isLocked() ? same("return u;") : of("return x;", "{ BEGIN; END; return x; }");
          case 1 ->
              same(
                  random.nextBoolean()
                      ? "throw new IllegalStateException(s);"
                      : "return b ? 1 : op(~);");
          case 2, 3, 4 -> same(at.jumps().isEmpty() ? "return 0;" : pick(at.jumps()));
          case 5, 6 -> place(at, same("{ $0 }", abrupt(at.deeper())));
          default -> guarded(at, true);
        };
    return same("$0 $1", block(at, random.nextInt(2)), jump.numbered(name));
  }

  private Snippet guarded(Setting at, boolean jumps) {
    int kind = random.nextInt(4);
    Setting in = kind == 0 ? at.locked() : at.deeper();
    Snippet body = jumps ? same("$0 $1", solid(in), abrupt(in)) : solid(in);
    return switch (kind) {
      case 0 -> same("synchronized (boxes) { $0 }", body);
      case 1 ->
          same("try (var r~ = resource(); var q~ = new java.io.StringReader(s)) { $0 }", body);
      case 2 -> of("try { $0 } finally { $1 }", FINALLY, body, same("$0;", block(in)));
      default -> {
        Snippet inner = jumps ? body : caught(body, in);
        String plain = jumps ? "try { $0 } finally { $1 }" : "$0 finally { $1 }";
        yield of(plain, FINALLY, inner, solid(in));
      }
    };
  }

  private Snippet caught(Snippet body, Setting in) {
    String types =
        pick(
            List.of(
                "IllegalStateException",
                "ArithmeticException | IllegalArgumentException",
                "Throwable"));
    String text = "try { $0 } catch (" + types + " e~) { %s $1 }";
    return of(text.formatted(""), text.formatted("note(\"land\");"), body, block(in));
  }

  private Snippet loop(Setting at) {
    Setting in = at.deeper("break;", "continue;");
    Snippet body =
        random.nextInt(4) == 0
            ? place(at, same("{ $0 }", block(in))).numbered(names++)
            : same("{ $0 }", block(in));
    Snippet test = same("($0) && flip()", condition(at));
    return switch (random.nextInt(7)) {
      case 0 -> of("while ($0) $1", "while (hook(\"loop\") && $0) $1", test, body);
      case 1 ->
          of(
              "do { op(~); $1 } while ($0);",
              "do { hook(\"loop\"); op(~); $1 } while ($0);",
              test,
              body);
      case 2 ->
          of(
              "for (int i~ = 0; i~ < 2; i~++) $0",
              "for (int i~ = 0; hook(\"loop\") && i~ < 2; i~++) $0",
              body);
      case 3 ->
          of(
              "for (;;) { if (!flip()) break; $0 }",
              "for (;;) { hook(\"loop\"); if (!flip()) break; $0 }",
              body);
      case 4 ->
          of(
              "for (int i~ : new int[] {1, 2}) $0",
              "for (int i~ : looped(List.of(1, 2), \"loop\")) $0",
              body);
      case 5 ->
          of(
              "for (var i~ : List.of(s, s)) $0",
              "for (var i~ : looped(List.of(s, s), \"loop\")) $0",
              body);
      default -> of("while (flip()) $0", "while (hook(\"loop\") && flip()) $0", body);
    };
  }

  private Snippet choice(Setting at) {
    Setting in = at.deeper("break;");
    Snippet number =
        at.isLocked() || random.nextBoolean() ? same("op(~)") : of("x", "BEGIN && END ? x : 0");
    return switch (random.nextInt(4)) {
      case 0 ->
          same(
              "switch ($0) { case 0: { $1 } case 1: { $2 } break; default: { $3 } case 70: }",
              number,
              block(in),
              block(in),
              block(in));
      case 1 ->
          same(
              "switch ($0) { case 0, 2 -> { $1 } case 3 -> { $2 } }", number, block(in), block(in));
      case 2 ->
          same(
              "switch (Hue.values()[op(~) % 3]) { case BLUE -> { $0 } case RED -> { $1 } }",
              solid(in), block(in));
      default ->
          same(
              "switch (word()) { case \"Aa\": { $0 } break; case \"BB\": case \"a\": { $1 } }",
              solid(in),
              block(in));
    };
  }

  /** Under a lock a label is no place, and has no hooks. */
  private static Snippet place(Setting at, Snippet statement) {
    return at.isLocked() ? same("l~: $0", statement) : of("l~: $0", PLACE, statement);
  }

  private static Setting labelled(Setting at, int name, String... jumps) {
    return at.deeper(Stream.of(jumps).map(jump -> jump + " l" + name + ";").toArray(String[]::new));
  }

  private Snippet simple(Setting at) {
    List<Snippet> opaque = new ArrayList<>(Phrases.OPAQUE);
    if (Runtime.version().feature() >= 21) {
      opaque.addAll(Phrases.OPAQUE_SINCE_21);
    }
    return pick(at.isLocked() || random.nextBoolean() ? opaque : Phrases.STEPS).numbered(names++);
  }

  private Snippet condition(Setting at) {
    boolean isOpaque = at.isLocked() || random.nextBoolean();
    return pick(isOpaque ? Phrases.OPAQUE_CONDITIONS : Phrases.SHARED_CONDITIONS);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
