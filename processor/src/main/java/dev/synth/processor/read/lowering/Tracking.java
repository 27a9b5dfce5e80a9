package dev.synth.processor.read.lowering;

import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Which variables the model tracks. Lowering gives up on those whose values it cannot follow. */
final class Tracking {
  /** The most values for which an opaque local or a parameter is tried with each one. */
  private static final long MOST_GUESSES = 1 << 12;

  private final UserClass owner;
  private final Set<Variable> watched;
  private final Set<Variable> untracked;
  private final Mode mode;
  private final Map<String, Set<Variable>> given = new HashMap<>();
  private int nextId;

  /** What the model is for. */
  enum Mode {
    /** For listing states. Helpers are taken to end within what is inlined, which that checks. */
    HOPEFUL,
    /** For listing states, with the rest of a long helper taken as opaque. */
    CAUTIOUS,
    /** As cautious, but for a solver, which takes all of a variable's values at once. */
    SYMBOLIC
  }

  Tracking(UserClass owner, Set<Variable> watched, Set<Variable> untracked, Mode mode) {
    this.owner = owner;
    this.mode = mode;
    this.watched = watched;
    this.untracked = new LinkedHashSet<>(untracked);
  }

  UserClass owner() {
    return owner;
  }

  boolean isHopeful() {
    return mode == Mode.HOPEFUL;
  }

  boolean isTracked(Variable variable) {
    return !untracked.contains(variable);
  }

  boolean isWatched(Variable variable) {
    return watched.contains(variable);
  }

  /** Whether a local of this method is among its {@link GivenLocals}. */
  boolean isGiven(Method method, Variable local) {
    return given
        .computeIfAbsent(method.key(), key -> GivenLocals.of(owner, method))
        .contains(local);
  }

  int untrackedCount() {
    return untracked.size();
  }

  boolean isSymbolic() {
    return mode == Mode.SYMBOLIC;
  }

  boolean isGuessable(Variable variable) {
    return isSymbolic() || variable.domain().size() <= MOST_GUESSES;
  }

  /** Stops tracking a local, which a spec must not name. */
  void giveUp(Variable local, Position position, String remedy) {
    if (isWatched(local)) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          position,
          "a spec names the local " + local + ", but its value cannot be followed here; " + remedy);
    }
    untracked.add(local);
  }

  /** A local that is not in the source. Ids below zero clash with none that are. */
  Variable newLocal(String name, Type type, Domain domain, Method method) {
    return new Variable(--nextId, name, type, domain, Variable.SCALAR, method.key());
  }
}
