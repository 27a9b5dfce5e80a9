package dev.synth.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes the members of a class whose thread method {@code run} ends and is never held. */
final class RandomProgram {
  /** How much the model cannot know. */
  enum Kind {
    /** Everything follows from constants, exceptions included. */
    EXACT,
    /** Opaque code decides branches, and nothing throws. */
    BRANCHING,
    /** Opaque code decides branches and throws. */
    FAULTY
  }

  /** What {@code state()} lists, as a spec names it. */
  static final List<String> STATE =
      List.of("a", "b", "c", "d", "cells[0]", "cells[1]", "cells[2]", "flag", "mode");

  private static final String FIXED =
      """
      enum Mode { LOW, MID, HIGH }
      @Shared private int a = 3;
      @Shared private byte b = 100;
      @Shared private long c = -5;
      @Shared private char d = 'x';
      @Shared private final short[] cells = {1, -2, 30000};
      @Shared private boolean flag;
      @Shared private Mode mode = Mode.MID;
      private final Random dice = new Random(1);
      private final List<Object> log = new ArrayList<>();
      private boolean coin() { return dice.nextBoolean(); }
      private void risk() { if (dice.nextInt(3) == 0) throw new IllegalArgumentException("risk"); }
      public List<Object> log() { return log; }
      public List<Object> state() {
        return List.of(a, b, c + "L", (int) d, cells[0], cells[1], cells[2], flag, "" + mode);
      }
      @ThreadMethod public void watch() { seen: {} }
      """;

  private final Random random;
  private final Kind kind;
  private final List<String> counters = new ArrayList<>();
  private final List<String> loops = new ArrayList<>();
  private int names;
  private int opaqueLeft = 4;

  /** 0 in the function, 1 in the atomic helper, 2 in the thread method. */
  private int level;

  RandomProgram(long seed, Kind kind) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.kind = kind;
  }

  String members() {
    String function = method("private int function(int p)", 2);
    String atomic = method("@Atomic private int atomic(int p)", 2);
    return FIXED + function + atomic + method("@ThreadMethod public int run(@Id int p)", 5);
  }

  private String method(String header, int statements) {
    String text =
        "%s {\nint x = p + 1;\nlong y = 7;\n%sreturn %s;\n}\n"
            .formatted(header, block(statements, 2), integer(1));
    level++;
    return text;
  }

  private String block(int statements, int depth) {
    StringBuilder block = new StringBuilder();
    for (int i = 0; i < statements; i++) {
      block.append(depth > 0 && random.nextBoolean() ? compound(depth - 1) : simple()).append('\n');
    }
    return block.toString();
  }

  private String body(int depth) {
    return "{\n" + block(1 + random.nextInt(2), depth) + "}";
  }

  private String compound(int depth) {
    return switch (random.nextInt(level == 0 ? 5 : 8)) {
      case 0 -> "if (" + test() + ") " + body(depth);
      case 1 -> "if (" + test() + ") " + body(depth) + " else " + body(depth);
      case 2 -> loop(depth);
      case 3 ->
          "switch (%s & 3) {\ncase 0: %s\ncase 1: %s break;\ndefault: %s\n}"
              .formatted(integer(1), body(depth), body(depth), body(depth));
      case 4 ->
          "switch (mode) {\ncase LOW, HIGH -> %s\ncase MID -> %s\n}"
              .formatted(body(depth), body(depth));
      case 5 -> "try " + body(depth) + " finally {\n" + assignment() + "\n}";
      default ->
          "try {\n%s%s\n} catch (%s t%d) %s"
              .formatted(
                  block(1, depth),
                  mishap(),
                  kind == Kind.FAULTY ? pick("IllegalStateException", "Exception") : "Throwable",
                  names++,
                  body(depth));
    };
  }

  private String loop(int depth) {
    String counter = "i" + names++;
    String label = "loop" + names++;
    String form =
        pick(
            "%2$s: for (int %1$s = 0; %1$s < 2; %1$s++) %3$s",
            "int %1$s = 0;\n%2$s: while (%1$s++ < 2) %3$s",
            "int %1$s = 2;\n%2$s: do %3$s while (--%1$s > 0);");
    counters.add(counter);
    loops.add(label);
    String text = form.formatted(counter, label, body(depth));
    counters.remove(counter);
    loops.remove(label);
    return text;
  }

  private String simple() {
    int choice = random.nextInt(12);
    if (choice == 0) {
      return "if (" + condition(1) + " && " + condition(1) + ") return " + integer(1) + ";";
    } else if (choice <= 2 && !loops.isEmpty()) {
      String loop = loops.get(random.nextInt(loops.size()));
      return "if (" + test() + ") " + pick("break ", "continue ") + loop + ";";
    } else if (choice == 3 && level > 0) {
      return "log.add(" + number(1) + ");";
    } else if (choice == 4 && level > 0 && random.nextInt(3) == 0) {
      return mishap();
    } else if (choice <= 6 && level == 2) {
      return pick("", "a = ", "b += ") + "atomic(" + integer(1) + ");";
    }
    return assignment();
  }

  private String mishap() {
    if (kind == Kind.FAULTY && random.nextBoolean()) {
      return "risk();";
    }
    return kind == Kind.BRANCHING
        ? "log.add(x);"
        : "if (" + test() + ") throw new IllegalStateException(\"" + names++ + "\");";
  }

  private String assignment() {
    String target = level == 0 ? pick("x", "y") : pick("x", "y", "a", "b", "c", "d", cell());
    return switch (random.nextInt(level == 0 ? 4 : 7)) {
      case 0 -> pick(target + "++;", "--" + target + ";");
      case 1 -> pick("y = ++x + ", "y = x-- * ", "x = ") + integer(1) + ";";
      case 4 -> "flag " + pick("=", "^=", "|=") + " " + condition(2) + ";";
      case 5 -> "mode = " + condition(1) + " ? Mode.LOW : " + pick("mode;", "Mode.HIGH;");
      case 6 -> "a = " + pick("b++", "--d", "(cells[0] += x)") + " + " + integer(1) + ";";
      default -> target + pick(" += ", " -= ", " *= ", " ^= ", " >>>= ") + number(2) + ";";
    };
  }

  private String test() {
    if (kind == Kind.EXACT || level == 0 || random.nextBoolean() || opaqueLeft-- <= 0) {
      return condition(2);
    }
    return pick("coin()", "(coin() && " + condition(1) + ")", "(" + condition(1) + " || coin())");
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> pick("flag", "!flag", "mode == Mode.MID", "mode != Mode.LOW");
      case 2, 3 ->
          "(" + condition(depth - 1) + pick(" && ", " || ", " ^ ") + condition(depth - 1) + ")";
      default -> "(" + variable() + pick(" < ", " >= ", " != ") + number(depth) + ")";
    };
  }

  private String integer(int depth) {
    return "(int) " + number(depth);
  }

  private String number(int depth) {
    if (depth == 0) {
      return random.nextInt(3) > 0 ? variable() : pick("1", "2", "(-3)", "33", "2147483647", "9L");
    }
    String left = number(depth - 1);
    String right = number(depth - 1);
    return switch (random.nextInt(9)) {
      case 0 -> "(" + left + pick(" / ", " % ") + "(" + right + " | 1))";
      case 1 -> "(" + condition(0) + " ? " + left + " : " + right + ")";
      case 2 -> "(" + pick("(byte) ", "(char) ", "(short) ", "(long) ", "- ", "~") + left + ")";
      case 3 -> pick("Math.min(", "Math.max(") + left + ", " + right + ")";
      case 4 -> level == 0 ? "Math.abs(" + left + ")" : "function((int) " + left + ")";
      case 5 -> cell();
      default -> "(" + left + pick(" + ", " - ", " * ", " & ", " << ", " >> ") + right + ")";
    };
  }

  private String cell() {
    return "cells[" + pick("2", "a & 1", "Math.floorMod(x, 3)", "mode.ordinal()") + "]";
  }

  private String variable() {
    return !counters.isEmpty() && random.nextInt(4) == 0
        ? counters.get(random.nextInt(counters.size()))
        : pick("a", "b", "c", "d", "x", "y", "p");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
