package dev.synth.processor.read.source.bodies;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes random statements in which each call names a method of its own. */
final class RandomBodies {
  private final Random random;
  private final StringBuilder declarations = new StringBuilder();
  private int names;

  RandomBodies(long seed) {
    this.random = new Random(seed);
  }

  /** A class with this many thread methods. */
  String source(int methods) {
    StringBuilder text =
        new StringBuilder("@Synthesize class Test { static final boolean NO = false;\n");
    for (int i = 0; i < methods; i++) {
      text.append(
          "@ThreadMethod void m%d() throws Exception { %s }\n".formatted(i, block(3, List.of())));
    }
    return text.append(declarations).append('}').toString();
  }

  private String block(int depth, List<String> jumps) {
    return "{ " + statement(depth, jumps) + " " + statement(depth, jumps) + " }";
  }

  /**
   * Each can complete normally by Java's rules, though {@code if (true)} may make the rest dead.
   */
  private String statement(int depth, List<String> jumps) {
    if (depth == 0 || random.nextInt(5) == 0) {
      List<String> exits = with(jumps, "return;", "throw new Error();");
      return random.nextInt(3) > 0
          ? call("void") + ";"
          : "if (" + condition(1) + ") " + exits.get(random.nextInt(exits.size()));
    }
    Supplier<String> inner = () -> block(depth - 1, jumps);
    Supplier<String> body = () -> block(depth - 1, with(jumps, "break;", "continue;"));
    // A bare call keeps a try body from having no code, where versions of javac differ.
    Supplier<String> guarded = () -> "{ " + call("void") + "; " + inner.get() + " }";
    String name = "n" + names++;
    return switch (random.nextInt(13)) {
      case 0 -> "if (%s) %s else %s".formatted(condition(2), inner.get(), inner.get());
      case 1 -> "while (%s && %s) %s".formatted(call("boolean"), condition(1), body.get());
      case 2 -> "do %s while (%s && %s);".formatted(body.get(), condition(1), call("boolean"));
      case 3 ->
          "for (%s; %s; %s) %s".formatted(call("void"), call("boolean"), call("void"), body.get());
      case 4 ->
          "%s: for (var v%1$s : %s) %s"
              .formatted(
                  name,
                  call(random.nextBoolean() ? "int[]" : "Iterable<String>"),
                  block(depth - 1, with(jumps, "break " + name + ";", "continue " + name + ";")));
      case 5 -> name + ": " + block(depth - 1, with(jumps, "break " + name + ";"));
      case 6 -> "try %s finally %s".formatted(guarded.get(), inner.get());
      case 7 -> "try %s catch (Exception %s) %s".formatted(guarded.get(), name, inner.get());
      case 8 ->
          "try %s catch (Error %s) %s finally %s"
              .formatted(guarded.get(), name, inner.get(), inner.get());
      case 9 -> "try (var %s = %s) %s".formatted(name, call("AutoCloseable"), guarded.get());
      case 10 -> "synchronized (%s) %s".formatted(call("Object"), inner.get());
      case 11 ->
          "switch (%s) { case 1 -> %s default -> %s }"
              .formatted(call("int"), inner.get(), inner.get());
      default ->
          "switch (%s) { case 1: %s default: %s }"
              .formatted(call("int"), block(depth - 1, with(jumps, "break;")), inner.get());
    };
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 9)) {
      case 0 -> "NO";
      case 1 -> "(1 < 2.0)";
      case 5 -> "!" + condition(depth - 1);
      case 6 -> "(%s && %s)".formatted(condition(depth - 1), condition(depth - 1));
      case 7 -> "(%s || %s)".formatted(condition(depth - 1), condition(depth - 1));
      case 8 ->
          "(%s ? %s : %s)"
              .formatted(condition(depth - 1), condition(depth - 1), condition(depth - 1));
      default -> call("boolean");
    };
  }

  private String call(String result) {
    String name = "call" + names++;
    declarations.append("static native %s %s();\n".formatted(result, name));
    return name + "()";
  }

  private static List<String> with(List<String> jumps, String... more) {
    return Stream.concat(jumps.stream(), Stream.of(more)).toList();
  }
}
