package dev.synth.processor.read.lowering;

import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of symbolic execution inside a helper.
 *
 * @param locals the helper's locals whose values are known
 */
record Branch(Path path, Map<Variable, Expr> locals) {
  static final Branch DEAD = new Branch(Path.NEVER, Map.of());

  Branch where(Expr test, boolean outcome) {
    return on(path.where(test, outcome));
  }

  Branch on(Path newPath) {
    return new Branch(newPath, locals);
  }

  Branch with(Variable local, @Nullable Expr value) {
    Map<Variable, Expr> changed = new LinkedHashMap<>(locals);
    if (value == null) {
      changed.remove(local);
    } else {
      changed.put(local, value);
    }
    return new Branch(path, changed);
  }

  Branch merge(Branch other) {
    if (path.isDead() || other.path.isDead()) {
      return path.isDead() ? other : this;
    }
    Expr mine = path.ratherThan(other.path);
    Map<Variable, Expr> merged = new LinkedHashMap<>();
    locals.forEach(
        (local, value) -> {
          Expr theirs = other.locals.get(local);
          if (theirs != null) {
            merged.put(local, Exprs.conditional(mine, value, theirs));
          }
        });
    return new Branch(path.or(other.path), merged);
  }
}
