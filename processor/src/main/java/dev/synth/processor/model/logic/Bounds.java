package dev.synth.processor.model.logic;

import java.util.Collections;
import java.util.IdentityHashMap;

/** Interval analysis: values that a term cannot leave while its variables keep their domains. */
public final class Bounds {
  private static final Domain NO = new Domain(0, 0);
  private static final Domain YES = new Domain(1, 1);
  private static final Domain MAYBE = new Domain(0, 1);

  private final IdentityHashMap<Expr, Domain> memo = new IdentityHashMap<>();

  public Domain of(Expr expr) {
    Domain domain = memo.get(expr);
    if (domain == null) {
      domain = compute(expr);
      memo.put(expr, domain);
    }
    return domain;
  }

  /** The condition itself, or a constant if the bounds decide it. */
  public Expr decide(Expr condition) {
    Domain domain = of(condition);
    return domain.size() == 1 ? Exprs.truth(domain.min() != 0) : condition;
  }

  private Domain compute(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return new Domain(constant.value(), constant.value());
    } else if (expr instanceof Expr.Read read) {
      return read.variable().domain();
    } else if (expr instanceof Expr.Element element) {
      boolean inBounds = new Domain(0, element.array().length() - 1L).contains(of(element.index()));
      return inBounds ? element.array().domain() : hull(element.array().domain(), NO);
    } else if (expr instanceof Expr.Guess guess) {
      return guess.domain();
    } else if (expr instanceof Expr.Self self && self.threads() > 0) {
      return new Domain(0, self.threads() - 1L);
    } else if (expr instanceof Expr.Lookup lookup) {
      return hull(new Domain(Collections.min(lookup.table()), Collections.max(lookup.table())), NO);
    } else if (expr instanceof Expr.Count) {
      return new Domain(0, Integer.MAX_VALUE);
    } else if (expr instanceof Expr.Not not) {
      return negate(of(not.operand()));
    } else if (expr instanceof Expr.Conditional choice) {
      return hull(of(choice.then()), of(choice.otherwise()));
    } else if (expr instanceof Expr.Cast cast) {
      return unlessWrapped(of(cast.operand()), cast.type());
    } else if (expr instanceof Expr.Binary binary) {
      try {
        return unlessWrapped(binary(binary, of(binary.left()), of(binary.right())), binary.type());
      } catch (ArithmeticException overflow) {
        return binary.type().domain();
      }
    }
    return expr.type().domain();
  }

  private static Domain binary(Expr.Binary binary, Domain a, Domain b) {
    return switch (binary.operator()) {
      case AND -> new Domain(a.min() & b.min(), a.max() & b.max());
      case OR -> new Domain(a.min() | b.min(), a.max() | b.max());
      case LESS -> less(a, b);
      case GREATER -> less(b, a);
      case AT_LEAST -> negate(less(a, b));
      case AT_MOST -> negate(less(b, a));
      case EQUAL -> equal(a, b);
      case NOT_EQUAL -> negate(equal(a, b));
      case PLUS -> new Domain(Math.addExact(a.min(), b.min()), Math.addExact(a.max(), b.max()));
      case MINUS ->
          new Domain(Math.subtractExact(a.min(), b.max()), Math.subtractExact(a.max(), b.min()));
      case TIMES -> hull(times(a, b.min()), times(a, b.max()));
      case DIVIDE ->
          b.min() > 0
              ? hull(
                  new Domain(a.min() / b.min(), a.max() / b.min()),
                  new Domain(a.min() / b.max(), a.max() / b.max()))
              : binary.type().domain();
      case REMAINDER ->
          b.min() > 0
              ? new Domain(a.min() < 0 ? 1 - b.max() : 0, a.max() > 0 ? b.max() - 1 : 0)
              : binary.type().domain();
      case BIT_AND -> b.min() >= 0 ? new Domain(0, b.max()) : binary.type().domain();
      default -> binary.type().domain();
    };
  }

  private static Domain times(Domain domain, long factor) {
    long a = Math.multiplyExact(domain.min(), factor);
    long b = Math.multiplyExact(domain.max(), factor);
    return new Domain(Math.min(a, b), Math.max(a, b));
  }

  private static Domain less(Domain a, Domain b) {
    if (a.max() < b.min()) {
      return YES;
    }
    return a.min() >= b.max() ? NO : MAYBE;
  }

  private static Domain equal(Domain a, Domain b) {
    if (a.max() < b.min() || b.max() < a.min()) {
      return NO;
    }
    return a.size() == 1 && b.size() == 1 ? YES : MAYBE;
  }

  private static Domain negate(Domain truth) {
    return new Domain(1 - truth.max(), 1 - truth.min());
  }

  private static Domain hull(Domain a, Domain b) {
    return new Domain(Math.min(a.min(), b.min()), Math.max(a.max(), b.max()));
  }

  private static Domain unlessWrapped(Domain domain, Type type) {
    return type.domain().contains(domain) ? domain : type.domain();
  }
}
