package dev.synth.processor.model.logic;

import java.util.stream.Collectors;

/** Writes terms as text, by default in the words of the spec language. */
public class Notation {
  protected static final int ATOM = 12;
  private static final int UNARY = 11;
  private static final int MOST_ENTRIES = 12;
  private static final int MOST_NODES = 5_000;

  /** A term as a user would write it in a spec. */
  public static String show(Expr expr) {
    return Subterms.sizeUpTo(expr, MOST_NODES) < MOST_NODES
        ? new Notation().write(expr)
        : "(too long to show)";
  }

  /** A region as the place that it belongs to. */
  private static String place(Region region, String thread) {
    String method = region.method() + thread;
    return region.name().isEmpty() ? method : method + "@" + region.name();
  }

  public final String write(Expr expr) {
    return write(expr, 0);
  }

  /** Writes a term, in brackets if it binds less tightly than its context asks. */
  protected String write(Expr expr, int context) {
    if (expr instanceof Expr.Binary binary) {
      int own = binary.operator().precedence();
      boolean logical = binary.operator() == Operator.AND || binary.operator() == Operator.OR;
      String text =
          operand(binary, binary.left(), binary.operator().isComparison() ? own + 1 : own)
              + " "
              + binary.operator().symbol()
              + " "
              + operand(binary, binary.right(), logical ? own : own + 1);
      return bracket(text, own, context);
    } else if (expr instanceof Expr.Not not) {
      return bracket("!" + write(not.operand(), UNARY), UNARY, context);
    } else if (expr instanceof Expr.Cast cast) {
      return bracket("(" + cast.type() + ") " + write(cast.operand(), UNARY), UNARY, context);
    } else if (expr instanceof Expr.Conditional choice) {
      String text =
          write(choice.condition(), 1)
              + " ? "
              + write(choice.then(), 1)
              + " : "
              + write(choice.otherwise(), 0);
      return bracket(text, 0, context);
    }
    return expr instanceof Expr.Constant constant ? constant(constant) : leaf(expr);
  }

  private String operand(Expr.Binary parent, Expr operand, int context) {
    boolean andInOr =
        parent.operator() == Operator.OR
            && operand instanceof Expr.Binary binary
            && binary.operator() == Operator.AND;
    return write(operand, andInOr ? ATOM : context);
  }

  private static String bracket(String text, int own, int context) {
    return own < context ? "(" + text + ")" : text;
  }

  protected String constant(Expr.Constant constant) {
    if (constant.name() != null) {
      return constant.name();
    }
    if (constant.type() instanceof Type.Enumeration type) {
      return type.simpleName() + "." + type.constants().get((int) constant.value());
    }
    if (constant.type() == Type.Primitive.CHAR && needsNoEscape(constant.value())) {
      return "'" + (char) constant.value() + "'";
    }
    return constant.type() == Type.BOOLEAN
        ? String.valueOf(constant.value() != 0)
        : String.valueOf(constant.value());
  }

  private static boolean needsNoEscape(long unit) {
    return ' ' <= unit && unit <= '~' && unit != '\'' && unit != '\\';
  }

  /** Writes a term that reads the state. The result binds tightest. */
  protected String leaf(Expr expr) {
    if (expr instanceof Expr.Read read) {
      return read.variable().name();
    } else if (expr instanceof Expr.Element element) {
      return element.array().name() + "[" + write(element.index()) + "]";
    } else if (expr instanceof Expr.LocalOf local) {
      return local.local().method() + "[" + write(local.thread()) + "]." + local.local().name();
    } else if (expr instanceof Expr.Self self) {
      return self.name();
    } else if (expr instanceof Expr.Count count) {
      return call(count.region(), "", "waiting", "finished", "count");
    } else if (expr instanceof Expr.At at) {
      return call(at.region(), "[" + write(at.thread()) + "]", "wants", "done", "inside");
    } else if (expr instanceof Expr.Lookup lookup) {
      String shown =
          lookup.table().stream()
              .limit(MOST_ENTRIES)
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      return "{"
          + shown
          + (lookup.table().size() > MOST_ENTRIES ? ", ...}[" : "}[")
          + write(lookup.index())
          + "]";
    } else if (expr instanceof Expr.Guess guess) {
      return "any(" + (guess.type() == Type.BOOLEAN ? "boolean" : guess.domain()) + ")";
    }
    return "old(" + write(((Expr.Old) expr).read()) + ")";
  }

  private static String call(
      Region region, String thread, String ifWaiting, String ifDone, String otherwise) {
    String function = region instanceof Region.Done ? ifDone : otherwise;
    return (region instanceof Region.Waiting ? ifWaiting : function)
        + "("
        + place(region, thread)
        + ")";
  }
}
