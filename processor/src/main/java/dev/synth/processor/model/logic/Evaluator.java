package dev.synth.processor.model.logic;

import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out terms in one valuation. */
public final class Evaluator {
  /** Most terms are tiny, and remembering their nodes would cost more than it saves. */
  private static final int VISITS_BEFORE_MEMO = 400;

  private final Valuation valuation;
  private int visits;
  private @Nullable Map<Expr, Long> memo;

  public Evaluator(Valuation valuation) {
    this.valuation = valuation;
  }

  public static long value(Expr expr, Valuation valuation) {
    return new Evaluator(valuation).value(expr);
  }

  public long value(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (++visits < VISITS_BEFORE_MEMO) {
      return compute(expr);
    }
    Map<Expr, Long> known = memo == null ? new IdentityHashMap<>() : memo;
    memo = known;
    Long value = known.get(expr);
    if (value == null) {
      value = compute(expr);
      known.put(expr, value);
    }
    return value;
  }

  public static boolean holds(Expr condition, Valuation valuation) {
    return value(condition, valuation) != 0;
  }

  public boolean holds(Expr condition) {
    return value(condition) != 0;
  }

  private long compute(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      long left = value(binary.left());
      Operator operator = binary.operator();
      boolean decided = operator == (left == 0 ? Operator.AND : Operator.OR);
      return decided ? left : operator.apply(left, value(binary.right()), binary.type());
    } else if (expr instanceof Expr.Read read) {
      return valuation.read(read.variable(), 0);
    } else if (expr instanceof Expr.Element element) {
      return valuation.read(element.array(), value(element.index()));
    } else if (expr instanceof Expr.Not not) {
      return 1 - value(not.operand());
    } else if (expr instanceof Expr.Count count) {
      return valuation.count(count.region());
    } else if (expr instanceof Expr.At at) {
      return valuation.isAt(at.region(), value(at.thread())) ? 1 : 0;
    } else if (expr instanceof Expr.Conditional choice) {
      return value(holds(choice.condition()) ? choice.then() : choice.otherwise());
    } else if (expr instanceof Expr.Self) {
      return valuation.self();
    } else if (expr instanceof Expr.LocalOf local) {
      return valuation.localOf(local.local(), value(local.thread()));
    } else if (expr instanceof Expr.Cast cast) {
      return Exprs.narrow(cast.type(), value(cast.operand()));
    } else if (expr instanceof Expr.Guess guess) {
      return valuation.guess(guess);
    } else if (expr instanceof Expr.Lookup lookup) {
      return lookup.at(value(lookup.index()));
    }
    return value(((Expr.Old) expr).read(), valuation.old());
  }
}
