package dev.synth.processor.read.lowering;

import dev.synth.processor.model.logic.Bounds;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The effect of one statement, as symbolic execution finds it. */
final class Journal {
  private record Entry(Path path, Effect.Part part) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Bounds bounds = new Bounds();
  private int guesses;
  private int firstAccess = -1;
  private int lastAccess = -1;

  Expr decide(Expr condition) {
    return bounds.decide(condition);
  }

  Expr guess(Type type, Domain domain) {
    return new Expr.Guess(guesses++, type, domain);
  }

  Expr coin() {
    return guess(Type.BOOLEAN, Type.BOOLEAN.domain());
  }

  /** The value of a variable after the writes so far. */
  Expr read(Path path, Variable variable, Expr index) {
    Expr value = variable.isArray() ? new Expr.Element(variable, index) : new Expr.Read(variable);
    for (Entry entry : entries) {
      if (entry.part() instanceof Effect.Write write && write.variable().equals(variable)) {
        Expr same = Exprs.same(write.index(), index);
        Expr happened = path.implies(entry.path()) ? Exprs.TRUE : write.when();
        value = Exprs.conditional(Exprs.and(happened, same), write.value(), value);
      }
    }
    return value;
  }

  void write(Path path, Variable variable, Expr index, Expr value) {
    if (!path.isDead()) {
      entries.add(new Entry(path, new Effect.Write(path.condition(), variable, index, value)));
    }
  }

  void event(Path path, Effect.Kind kind) {
    if (!path.isDead() && !(kind == Effect.Kind.MAY_THROW && mayThrowAlready(path))) {
      entries.add(new Entry(path, new Effect.Event(path.condition(), kind)));
    }
  }

  /** Two chances to throw with no write between them leave the same state. */
  private boolean mayThrowAlready(Path path) {
    for (int i = entries.size() - 1; i >= Math.max(0, firstAccess); i--) {
      Entry entry = entries.get(i);
      if (!(entry.part() instanceof Effect.Event event)) {
        return false;
      }
      if (event.kind() == Effect.Kind.MAY_THROW && path.implies(entry.path())) {
        return true;
      }
    }
    return false;
  }

  int size() {
    return entries.size();
  }

  boolean hasAccess() {
    return firstAccess >= 0;
  }

  boolean isInFirstAccess() {
    return hasAccess() && lastAccess < 0;
  }

  void beginAccess() {
    firstAccess = hasAccess() ? firstAccess : entries.size();
  }

  void endAccess() {
    lastAccess = entries.size();
  }

  Effect whole() {
    return new Effect(entries.stream().map(Entry::part).toList());
  }

  /** The effect without the exceptions that come before the first access or after the last. */
  Effect ofStep() {
    return new Effect(
        IntStream.range(0, entries.size())
            .filter(index -> !isThrow(index) || isInStep(index))
            .mapToObj(index -> entries.get(index).part())
            .toList());
  }

  boolean throwsOutsideStep() {
    return IntStream.range(0, entries.size()).anyMatch(index -> isThrow(index) && !isInStep(index));
  }

  /** Whether an exception can come once the variable has been written. */
  boolean throwsAfterWriting(Variable variable) {
    boolean written = false;
    for (int index = 0; index < entries.size(); index++) {
      written |=
          entries.get(index).part() instanceof Effect.Write write
              && write.variable().equals(variable);
      if (written && isThrow(index)) {
        return true;
      }
    }
    return false;
  }

  private boolean isInStep(int index) {
    return firstAccess <= index && index < lastAccess;
  }

  private boolean isThrow(int index) {
    return entries.get(index).part() instanceof Effect.Event event
        && (event.kind() == Effect.Kind.THROW || event.kind() == Effect.Kind.MAY_THROW);
  }
}
