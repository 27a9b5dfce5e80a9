package dev.synth.processor.tableau.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes random specs about a program. */
final class RandomSpecs {
  /**
   * What specs can speak of.
   *
   * @param conditions on the variables, most of them false at the start
   * @param places each of one thread
   */
  record Vocabulary(List<String> conditions, List<String> places, List<String> threads) {}

  private static final int PAIRS = 16;

  private final Random random;
  private final Vocabulary words;

  RandomSpecs(Random random, Vocabulary words) {
    this.random = random;
    this.words = words;
  }

  List<String> specs() {
    List<String> specs = new ArrayList<>();
    int family = random.nextInt(10);
    if (family >= 7 && words.places().size() > 1) {
      return contention();
    }
    if (family < 2 || random.nextBoolean()) {
      specs.add(invariant());
    }
    if (family < 2) {
      specs.add(invariant());
    } else if (family < 5) {
      specs.add(response());
      specs.add(response());
    } else {
      specs.add(random.nextBoolean() ? "AG " + formula(2) : temporal(2 + random.nextInt(2)));
      if (random.nextInt(3) == 0) {
        specs.add(random.nextBoolean() ? response() : temporal(2));
      }
    }
    return specs;
  }

  /** Two places exclude each other and nobody starves, which takes turns. */
  private List<String> contention() {
    List<String> places = words.places();
    String first = places.get(0);
    String last = places.get(places.size() - 1);
    String exclusion = "AG !(" + first + " && " + last + ")";
    String more = random.nextBoolean() ? response() : "AG " + formula(1);
    return List.of(exclusion, noStarving(first), noStarving(last), more);
  }

  private static String noStarving(String place) {
    return "AG (wants(" + place + ") -> AF " + place + ")";
  }

  /** Formulas in pairs, each with its negation after it. */
  List<String> dilemmas() {
    List<String> specs = new ArrayList<>();
    for (int pair = 0; pair < PAIRS; pair++) {
      String formula =
          switch (random.nextInt(4)) {
            case 0 -> response();
            case 1 -> "AG " + formula(2);
            default -> temporal(2 + random.nextInt(2));
          };
      specs.addAll(List.of(formula, "!(" + formula + ")"));
    }
    return specs;
  }

  private String invariant() {
    return "AG !(" + event() + " && " + (random.nextInt(4) == 0 ? literal() : event()) + ")";
  }

  private String response() {
    return switch (random.nextInt(words.places().isEmpty() ? 2 : 5)) {
      case 0 -> "AG (" + event() + " -> AF " + literal() + ")";
      case 1 -> "AG AF " + literal();
      default -> noStarving(any(words.places()));
    };
  }

  private String formula(int depth) {
    if (depth == 0) {
      return literal();
    }
    return switch (random.nextInt(10)) {
      case 0 -> "(" + formula(depth - 1) + " && " + temporal(depth) + ")";
      case 1, 2 -> "(" + temporal(depth - 1) + " || " + temporal(depth) + ")";
      case 3, 4, 5 -> "(" + event() + " -> " + temporal(depth) + ")";
      case 6 -> "(!" + temporal(depth) + ")";
      default -> temporal(depth);
    };
  }

  private String temporal(int depth) {
    String quantifier = random.nextBoolean() ? "A" : "E";
    String body = formula(random.nextInt(Math.max(1, depth)));
    String text =
        switch (random.nextInt(8)) {
          case 0 -> "G " + body;
          case 1, 2, 3 -> "F " + body;
          case 4 -> "X " + body;
          case 5 -> "X{" + any(words.threads()) + "} " + body;
          case 6 -> "[" + hold(depth) + " U " + body + "]";
          default -> "[" + hold(depth) + " W " + body + "]";
        };
    return "(" + quantifier + text + ")";
  }

  private String hold(int depth) {
    return depth > 1 && random.nextInt(3) == 0 ? formula(1) : "(!" + event() + ")";
  }

  private String literal() {
    return random.nextBoolean() ? event() : "(!" + event() + ")";
  }

  /** Something that is seldom so at the start. */
  private String event() {
    int kind = random.nextInt(12);
    if (kind == 0) {
      return "done(" + any(words.threads()) + ")";
    } else if (kind < 7 || words.places().isEmpty()) {
      return "(" + any(words.conditions()) + ")";
    }
    return (kind == 7 ? "wants(" : "inside(") + any(words.places()) + ")";
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
