package dev.synth.processor.induction.bdd;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns conditions over cells into sets of states. */
public final class Solver {
  public final Diagrams logic;

  final Layout layout;
  private final Words words;
  private final IdentityHashMap<Expr, int[]> memo = new IdentityHashMap<>();
  private final Map<Object, int[]> byParts = new HashMap<>();
  private final Map<List<Object>, Integer> tallies = new HashMap<>();
  private final Map<Object, Integer> unknowns = new HashMap<>();
  private final Map<Expr, Integer> comparisons = new HashMap<>();

  /**
   * @param terms mention every cell, and add or compare those that later terms will
   */
  public Solver(List<Expr> terms, Budget budget) {
    this(terms, Map.of(), budget);
  }

  /** For just the states in which some cells keep to narrower domains than their own. */
  public Solver(List<Expr> terms, Map<Expr, Domain> narrowed, Budget budget) {
    layout = new Layout(terms, narrowed);
    logic = new Diagrams(layout.size(), budget);
    words = new Words(logic);
  }

  /** The states in which a condition holds. */
  public int where(Expr condition) {
    return word(condition)[0];
  }

  /** That each of the cells is in its domain. */
  public int inDomain(Collection<Expr> cells) {
    int all = Diagrams.TRUE;
    for (Expr cell : cells) {
      int[] value = read(cell, 0, Long.SIZE);
      Domain domain = layout.domain(cell);
      int below = words.less(value, Words.constant(domain.min(), Long.SIZE), true);
      int above = words.less(Words.constant(domain.max(), Long.SIZE), value, true);
      all = logic.andNot(all, logic.or(below, above));
    }
    return all;
  }

  /** The cells that a set depends on. */
  public Set<Expr> cells(int set) {
    Set<Expr> cells = new LinkedHashSet<>();
    BitSet levels = logic.support(set);
    for (int at = levels.nextSetBit(Layout.UNKNOWNS); at >= 0; at = levels.nextSetBit(at + 1)) {
      cells.add(layout.owner(at));
    }
    return cells;
  }

  /** Whether a cell is an array's element whose bits are interleaved with those it is added to. */
  public boolean isWideElement(Expr cell) {
    return cell instanceof Expr.Element && layout.levels(cell).length > Layout.NARROW;
  }

  /** The intersection of some sets. */
  public int all(List<Integer> sets) {
    return sets.stream()
        .map(set -> Map.entry(set, sets.size() > 2 ? depth(set) : 0))
        .sorted(Comparator.comparing(entry -> -entry.getValue()))
        .map(Map.Entry::getKey)
        .reduce(Diagrams.TRUE, logic::and);
  }

  /** The last level that a set depends on. Conjoining sets is cheapest from the deepest up. */
  public int depth(int set) {
    return logic.support(set).length();
  }

  /** The states that are in the set for some values of the chosen cells, within their domains. */
  public int forSome(int set, Predicate<Expr> chosen) {
    List<Expr> cells = cells(set).stream().filter(chosen).toList();
    return logic.andExists(set, inDomain(cells), layout.levels(cells, 0));
  }

  public int forAll(int set, Predicate<Expr> chosen) {
    return logic.not(forSome(logic.not(set), chosen));
  }

  /** The states that may be in the set, whatever the comparisons that are not linear come to. */
  public int possibly(int set) {
    BitSet levels = new BitSet();
    levels.set(0, unknowns.size());
    return logic.andExists(set, Diagrams.TRUE, levels);
  }

  public int surely(int set) {
    return logic.not(possibly(logic.not(set)));
  }

  private long value(Expr cell, BitSet point) {
    int[] bits = read(cell, 0, Long.SIZE);
    long value = 0;
    for (int bit = 0; bit < bits.length; bit++) {
      value |= logic.contains(bits[bit], point) ? 1L << bit : 0;
    }
    return value;
  }

  /** Whether a set holds the point at which its cells have some values. */
  public boolean contains(int set, Map<Expr, Long> values) {
    BitSet point = new BitSet();
    values.forEach(
        (cell, value) -> {
          int[] levels = layout.levels(cell);
          IntStream.range(0, levels.length)
              .forEach(bit -> point.set(levels[bit], (value >> bit & 1) != 0));
        });
    return logic.contains(set, point);
  }

  /**
   * The values of a set's cells in one of its members, with small numbers. It must not be empty.
   */
  public Map<Expr, Long> example(int set) {
    BitSet point = logic.example(set);
    Map<Expr, Long> values = new LinkedHashMap<>();
    cells(set).forEach(cell -> values.put(cell, value(cell, point)));
    return values;
  }

  /** That a cell's next value is a term's present one; empty if that is not linear. */
  OptionalInt becomes(Expr cell, Expr value) {
    try {
      int[] word = word(value);
      return OptionalInt.of(words.equal(read(cell, Layout.COPIES - 1, word.length), word));
    } catch (Words.NotLinear e) {
      return OptionalInt.empty();
    }
  }

  /** Equal terms get the very same word, so that a sum is not added up again for each question. */
  private int[] word(Expr expr) {
    int[] word = memo.get(expr);
    if (word == null) {
      Object key = key(expr);
      word = key == null ? null : byParts.get(key);
      word = word == null ? compute(expr) : word;
      if (key != null) {
        byParts.put(key, word);
      }
      memo.put(expr, word);
    }
    return word;
  }

  private @Nullable Object key(Expr expr) {
    if (expr instanceof Expr.Binary binary && binary.type() != Type.BOOLEAN) {
      return List.of(binary.operator(), binary.type(), word(binary.left()), word(binary.right()));
    } else if (expr instanceof Expr.Cast cast) {
      return List.of(cast.type(), word(cast.operand()));
    }
    return expr instanceof Expr.Constant || expr instanceof Expr.Read ? expr : element(expr);
  }

  private static @Nullable Expr element(Expr expr) {
    return expr instanceof Expr.Element element && element.index() instanceof Expr.Constant
        ? expr
        : null;
  }

  private int[] widened(Expr expr, int width) {
    int[] word = word(expr);
    return word.length == width ? word : Words.resize(word, word.length, true, width);
  }

  private static int width(Type type) {
    return type == Type.BOOLEAN ? 1 : type == Type.LONG ? Long.SIZE : Integer.SIZE;
  }

  private int[] compute(Expr expr) {
    int width = width(expr.type());
    if (expr instanceof Expr.Constant constant) {
      return Words.constant(constant.value(), width);
    } else if (expr instanceof Expr.Not not) {
      return new int[] {logic.not(where(not.operand()))};
    } else if (expr instanceof Expr.Conditional choice) {
      return words.choose(
          where(choice.condition()),
          widened(choice.then(), width),
          widened(choice.otherwise(), width));
    } else if (expr instanceof Expr.Cast cast) {
      Domain domain = cast.type().domain();
      int bits = cast.type() == Type.LONG ? Long.SIZE : Long.numberOfTrailingZeros(domain.size());
      return Words.resize(word(cast.operand()), bits, domain.min() < 0, width);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary, width);
    } else if (expr instanceof Expr.Element element) {
      int[] value = Words.constant(0, width);
      for (Expr cell : Cells.at(element)) {
        Expr isThis = Exprs.equal(element.index(), ((Expr.Element) cell).index());
        value = words.choose(where(isThis), read(cell, 0, width), value);
      }
      return value;
    }
    return read(expr, 0, width);
  }

  private int[] binary(Expr.Binary binary, int width) {
    Operator operator = binary.operator();
    if (operator.isComparison()) {
      return new int[] {comparison(binary)};
    } else if (operator == Operator.AND || operator == Operator.OR) {
      int left = where(binary.left());
      int right = where(binary.right());
      return new int[] {operator == Operator.AND ? logic.and(left, right) : logic.or(left, right)};
    }
    return words.apply(operator, widened(binary.left(), width), widened(binary.right(), width));
  }

  private int comparison(Expr.Binary comparison) {
    Operator operator = comparison.operator();
    if (operator == Operator.NOT_EQUAL
        || operator == Operator.AT_LEAST
        || operator == Operator.AT_MOST) {
      return logic.not(comparison((Expr.Binary) Exprs.not(comparison)));
    }
    boolean isSmall = Subterms.isSmall(comparison);
    Integer known = isSmall ? comparisons.get(comparison) : null;
    if (known == null) {
      known = compare(comparison, isSmall);
      if (isSmall) {
        comparisons.put(comparison, known);
      }
    }
    return known;
  }

  private int compare(Expr.Binary comparison, boolean isSmall) {
    Optional<Tally> counted = Tally.of(comparison.left(), comparison.right(), layout);
    if (counted.isPresent()) {
      return counted.get().compare(comparison.operator(), logic);
    }
    int width = Math.max(width(comparison.left().type()), width(comparison.right().type()));
    try {
      int[] left = widened(comparison.left(), width);
      Operator operator = comparison.operator();
      Optional<Tally> right = Tally.of(comparison.right(), Exprs.integer(0), layout);
      return right.isEmpty()
          ? compare(left, operator, widened(comparison.right(), width))
          : tallies.computeIfAbsent(
              List.of(left, operator, right.get().weights, right.get().constant),
              key ->
                  right
                      .get()
                      .where(logic, sum -> compare(left, operator, Words.constant(sum, width))));
    } catch (Words.NotLinear e) {
      if (unknowns.size() == Layout.UNKNOWNS) {
        throw new LimitExceeded(
            LimitExceeded.Resource.STATES,
            "the proof meets more than "
                + Layout.UNKNOWNS
                + " comparisons that multiply or divide variables");
      }
      return logic.variable(
          unknowns.computeIfAbsent(isSmall ? comparison : new Object(), key -> unknowns.size()));
    }
  }

  private int compare(int[] left, Operator operator, int[] right) {
    return switch (operator) {
      case EQUAL -> words.equal(left, right);
      case LESS -> words.less(left, right, true);
      default -> words.less(right, left, true);
    };
  }

  private int[] read(Expr cell, int copy, int width) {
    int[] bits =
        Arrays.stream(layout.levels(cell)).map(level -> logic.variable(level + copy)).toArray();
    return Words.resize(bits, bits.length, layout.domain(cell).min() < 0, width);
  }
}
