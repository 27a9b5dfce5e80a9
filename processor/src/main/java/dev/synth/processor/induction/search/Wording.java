package dev.synth.processor.induction.search;

import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.induction.bdd.Diagrams;
import dev.synth.processor.induction.census.Theory;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.regions.Phrases;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes a set of states as a condition over given atoms. */
final class Wording {
  private record Literal(Expr condition, int states) {}

  private static final int MOST_CLAUSES = 5_000;
  private static final int MOST_INSTANCES = 64;

  private final Diagrams logic;
  private final List<Literal> literals = new ArrayList<>();
  private boolean isExact = true;

  /**
   * @param atoms the preferred ones first
   */
  Wording(Theory theory, Collection<Expr> atoms) {
    logic = theory.logic;
    Set<Integer> seen = new HashSet<>(List.of(Diagrams.TRUE, Diagrams.FALSE));
    for (Expr atom : atoms) {
      int states = theory.where(atom);
      if (seen.add(states)) {
        seen.add(logic.not(states));
        literals.add(new Literal(atom, states));
        literals.add(new Literal(Exprs.not(atom), logic.not(states)));
      }
    }
  }

  /** The comparisons and flags in some terms, tidied and as they are, with guesses filled in. */
  static List<Expr> atoms(Collection<Expr> terms) {
    List<Expr> atoms = new ArrayList<>();
    for (Expr part : Subterms.of(terms)) {
      boolean isAtom =
          part instanceof Expr.Binary binary
              ? binary.operator().isComparison()
              : part.type() == Type.BOOLEAN
                  && (Subterms.variableOf(part) != null || part instanceof Expr.At);
      if (isAtom) {
        atoms.addAll(instances(part));
      }
    }
    return Stream.concat(
            atoms.stream().filter(Subterms::isSmall).map(Phrases::tidy), atoms.stream())
        .toList();
  }

  /** A guess with many values is tried at its ends, which is enough if the atom is monotone. */
  private static List<Expr> instances(Expr atom) {
    List<Expr> instances = List.of(atom);
    for (Expr part : Subterms.of(atom)) {
      if (part instanceof Expr.Guess guess) {
        Domain domain = guess.domain();
        List<Long> values =
            domain.size() <= 16
                ? LongStream.rangeClosed(domain.min(), domain.max()).boxed().toList()
                : List.of(domain.min(), domain.max());
        instances =
            instances.stream()
                .flatMap(each -> values.stream().map(value -> fill(each, guess, value)))
                .limit(MOST_INSTANCES)
                .toList();
      }
    }
    return instances;
  }

  private static Expr fill(Expr term, Expr.Guess guess, long value) {
    return Subterms.rewrite(
        term, part -> guess.equals(part) ? Exprs.constant(guess.type(), value) : part);
  }

  /** Whether every condition so far held on all the states that it should. */
  boolean isExact() {
    return isExact;
  }

  /**
   * Clauses that together rule out all of {@code no}, and none of {@code yes} if the atoms allow.
   */
  List<Expr> separate(int yes, int no) {
    List<Literal> necessary =
        literals.stream().filter(literal -> logic.implies(yes, literal.states())).toList();
    Optional<Literal> alone =
        necessary.stream().filter(literal -> !logic.meet(no, literal.states())).findFirst();
    List<Literal> clauses = new ArrayList<>();
    int open = no;
    for (Literal literal : alone.map(List::of).orElse(necessary)) {
      if (!logic.implies(open, literal.states())) {
        clauses.add(literal);
        open = logic.and(open, literal.states());
      }
    }
    while (open != Diagrams.FALSE) {
      if (clauses.size() > MOST_CLAUSES) {
        throw new LimitExceeded(
            LimitExceeded.Resource.STATES,
            "a guard needs more than " + MOST_CLAUSES + " clauses; simplify the spec");
      }
      clauses.add(excluding(logic.example(open), yes));
      open = logic.and(open, clauses.get(clauses.size() - 1).states());
    }
    return pruned(clauses, no).stream().map(Literal::condition).toList();
  }

  /** A short clause that is false at a point. */
  private Literal excluding(BitSet point, int yes) {
    List<Literal> cube = new ArrayList<>();
    int lost = yes;
    for (Literal literal : literals) {
      if (logic.contains(literal.states(), point) && !logic.implies(lost, literal.states())) {
        cube.add(literal);
        lost = logic.and(lost, literal.states());
      }
    }
    isExact &= lost == Diagrams.FALSE;
    List<Literal> needed = pruned(cube, logic.andNot(yes, lost));
    return new Literal(
        Exprs.any(needed.stream().map(literal -> Exprs.not(literal.condition())).toList()),
        logic.not(needed.stream().map(Literal::states).reduce(Diagrams.TRUE, logic::and)));
  }

  private List<Literal> pruned(List<Literal> all, int excluded) {
    return enough(logic, all, Literal::states, excluded).orElseThrow();
  }

  /**
   * Some of the conditions that still, together, rule out a set; the later ones are dropped first.
   * Empty if even all of them do not.
   */
  static <T> Optional<List<T>> enough(
      Diagrams logic, List<T> all, ToIntFunction<T> states, int excluded) {
    int[] sets = all.stream().mapToInt(states).toArray();
    int[] left = new int[sets.length + 1];
    left[0] = excluded;
    for (int index = 0; index < sets.length; index++) {
      left[index + 1] = logic.and(left[index], sets[index]);
    }
    Deque<T> kept = new ArrayDeque<>();
    int later = Diagrams.TRUE;
    for (int index = sets.length - 1; index >= 0; index--) {
      if (logic.meet(left[index], later)) {
        kept.addFirst(all.get(index));
        later = logic.and(later, sets[index]);
      }
    }
    return left[sets.length] == Diagrams.FALSE ? Optional.of(List.copyOf(kept)) : Optional.empty();
  }
}
