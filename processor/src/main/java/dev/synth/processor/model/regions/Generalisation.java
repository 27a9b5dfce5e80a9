package dev.synth.processor.model.regions;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Routine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Makes one guard of those of a method's threads. Guards that differ only in their numbers become
 * one, in which each number is a function of the thread's own: {@code (me + 1) % 100} where that
 * fits, and a table where it does not.
 */
public final class Generalisation {
  private final Expr.Self self;

  private Generalisation(Expr.Self self) {
    this.self = self;
  }

  /** The guards are by thread, or there is one for all. */
  public static Expr of(List<Expr> guards, Expr.Self self) {
    SortedMap<Integer, Expr> each = new TreeMap<>();
    guards.forEach(guard -> each.put(each.size(), guard));
    return guards.size() == 1 ? guards.get(0) : new Generalisation(self).merge(each);
  }

  /** The terms are by thread, for those that need one, or there is one for all. */
  public static Expr of(Map<Integer, Expr> terms, Routine routine) {
    return terms.size() == 1
        ? terms.values().iterator().next()
        : new Generalisation(Routine.self(routine.method())).merge(new TreeMap<>(terms));
  }

  private Expr merge(SortedMap<Integer, Expr> guards) {
    Map<Object, SortedMap<Integer, Expr>> byShape = new LinkedHashMap<>();
    for (int thread : guards.keySet()) {
      Expr guard = sorted(Objects.requireNonNull(guards.get(thread)), thread);
      Object shape = Subterms.sizeUpTo(guard, 1_000) < 1_000 ? shape(guard) : thread;
      byShape.computeIfAbsent(shape, key -> new TreeMap<>()).put(thread, guard);
    }
    List<SortedMap<Integer, Expr>> kinds = List.copyOf(byShape.values());
    SortedMap<Integer, Long> numbers = new TreeMap<>();
    for (int kind = 0; kind < kinds.size(); kind++) {
      for (int thread : kinds.get(kind).keySet()) {
        numbers.put(thread, (long) kind);
      }
    }
    Expr kindOf = function(numbers, Type.INT);
    Expr merged = unify(kinds.get(kinds.size() - 1));
    SortedSet<Integer> later = new TreeSet<>(kinds.get(kinds.size() - 1).keySet());
    for (int kind = kinds.size() - 2; kind >= 0; kind--) {
      SortedSet<Integer> own = new TreeSet<>(kinds.get(kind).keySet());
      Expr isOwn = tellApart(own, later).orElse(Exprs.equal(kindOf, Exprs.integer(kind)));
      merged = Exprs.conditional(isOwn, unify(kinds.get(kind)), merged);
      later.addAll(own);
    }
    return merged;
  }

  /** A test that a person would write, true of some threads and false of others. */
  private Optional<Expr> tellApart(SortedSet<Integer> yes, SortedSet<Integer> no) {
    if (yes.size() == 1) {
      return Optional.of(Exprs.equal(self, Exprs.integer(yes.first())));
    } else if (yes.last() < no.first()) {
      return Optional.of(Exprs.binary(Operator.LESS, self, Exprs.integer(no.first())));
    } else if (no.size() == 1) {
      return Optional.of(Exprs.not(Exprs.equal(self, Exprs.integer(no.first()))));
    }
    int period = yes.tailSet(yes.first() + 1).first() - yes.first();
    IntPredicate fits = thread -> thread % period == yes.first() % period;
    Expr phase = Exprs.binary(Operator.REMAINDER, self, Exprs.integer(period));
    return yes.stream().allMatch(fits::test) && no.stream().noneMatch(fits::test)
        ? Optional.of(Exprs.equal(phase, Exprs.integer(yes.first() % period)))
        : Optional.empty();
  }

  /** Puts each thread's clauses in the same order: by shape, then by distance round the ring. */
  private Expr sorted(Expr guard, int thread) {
    List<Expr> clauses = Exprs.conjuncts(guard);
    if (guard.type() != Type.BOOLEAN || !clauses.stream().allMatch(Subterms::isSmall)) {
      return guard;
    }
    Function<Expr, Long> distance =
        clause ->
            Subterms.of(clause).stream()
                .filter(Generalisation::isNumber)
                .findFirst()
                .map(
                    number ->
                        (long)
                            Math.floorMod(
                                ((Expr.Constant) number).value() - thread, self.threads()))
                .orElse(0L);
    return Exprs.all(
        clauses.stream()
            .sorted(Comparator.comparing(Generalisation::shape).thenComparing(distance))
            .toList());
  }

  private static boolean isNumber(Expr term) {
    return term instanceof Expr.Constant && term.type().isIntegral();
  }

  /** What terms that differ only in their numbers have in common. */
  public static String shape(Expr term) {
    if (isNumber(term)) {
      return "#" + term.type();
    }
    List<Expr> children = Subterms.children(term);
    Variable variable = Subterms.variableOf(term);
    Object detail =
        term instanceof Expr.Binary binary
            ? binary.operator()
            : variable != null
                ? variable.id()
                : Objects.requireNonNullElse(
                    Subterms.regionOf(term), children.isEmpty() ? term : "");
    return term.getClass().getSimpleName()
        + detail
        + term.type()
        + children.stream().map(Generalisation::shape).toList();
  }

  /** One term for terms of one shape. */
  private Expr unify(SortedMap<Integer, Expr> terms) {
    Expr first = Objects.requireNonNull(terms.get(terms.firstKey()));
    if (terms.size() == 1) {
      return first;
    }
    if (isNumber(first)) {
      SortedMap<Integer, Long> values = new TreeMap<>();
      terms.forEach((thread, term) -> values.put(thread, ((Expr.Constant) term).value()));
      return new HashSet<>(values.values()).size() == 1 ? first : function(values, first.type());
    }
    List<Expr> children = new ArrayList<>();
    while (children.size() < Subterms.children(first).size()) {
      SortedMap<Integer, Expr> parts = new TreeMap<>();
      terms.forEach(
          (thread, term) -> parts.put(thread, Subterms.children(term).get(children.size())));
      children.add(unify(parts));
    }
    return Subterms.withChildren(first, children);
  }

  /** A term that gives each of some threads its value. */
  private Expr function(SortedMap<Integer, Long> values, Type type) {
    int threads = self.threads();
    int offset = (int) (Objects.requireNonNull(values.get(values.firstKey())) - values.firstKey());
    int distance = Math.floorMod(offset, threads);
    // The sum is an int, here as in the term, so a long beyond that range needs a table.
    if (values.entrySet().stream().allMatch(entry -> entry.getValue() == entry.getKey() + offset)) {
      return Exprs.cast(type, plus(offset));
    }
    if (values.entrySet().stream()
        .allMatch(entry -> entry.getValue() == (entry.getKey() + distance) % threads)) {
      return Exprs.cast(
          type, Exprs.binary(Operator.REMAINDER, plus(distance), Exprs.integer(threads)));
    }
    long spare = Collections.min(values.values());
    return new Expr.Lookup(
        IntStream.range(0, threads).mapToObj(thread -> values.getOrDefault(thread, spare)).toList(),
        self,
        type);
  }

  private Expr plus(int offset) {
    return offset == 0
        ? self
        : Exprs.binary(
            offset > 0 ? Operator.PLUS : Operator.MINUS, self, Exprs.integer(Math.abs(offset)));
  }
}
