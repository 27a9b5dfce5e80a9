package dev.synth.processor.read.source;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Type;
import java.util.List;
import java.util.stream.Collectors;

/** Terms and flow graphs as short text for tests to compare. */
public final class Printed {
  private Printed() {}

  /** Opaque terms are {@code EFFECT:name(operands){clobbers}}, with {@code ?} for no effect. */
  public static String term(Term term) {
    List<String> parts = Terms.operands(term).stream().map(Printed::term).toList();
    String list = "(" + String.join(", ", parts) + ")";
    if (term instanceof Term.Literal literal) {
      return constant(literal.value());
    } else if (term instanceof Term.Use use) {
      return (use.variable().isShared() ? "this." : "") + use.variable();
    } else if (term instanceof Term.Index index) {
      return index.array() + "[" + parts.get(0) + "]";
    } else if (term instanceof Term.Copy copy) {
      return "copy " + copy.array();
    } else if (term instanceof Term.Not) {
      return "!" + parts.get(0);
    } else if (term instanceof Term.Binary binary) {
      return "(" + String.join(" " + binary.operator().symbol() + " ", parts) + ")";
    } else if (term instanceof Term.Conditional) {
      return "if" + list;
    } else if (term instanceof Term.Cast cast) {
      return cast.type() + list;
    } else if (term instanceof Term.Select select) {
      return "select" + select.arms().stream().map(arm -> values(arm.values())).toList() + list;
    } else if (term instanceof Term.Intrinsic intrinsic) {
      return intrinsic.function() + list;
    } else if (term instanceof Term.Assign assign) {
      String operator = assign.operator() == null ? "" : assign.operator().symbol();
      return String.join(" " + operator + "= ", parts) + (assign.yieldsOld() ? " old" : "");
    } else if (term instanceof Term.Call call) {
      return call.method() + list;
    }
    Term.Opaque opaque = (Term.Opaque) term;
    return (opaque.effect() == Effect.NONE ? "?" : opaque.effect() + ":")
        + opaque.name()
        + (parts.isEmpty() ? "" : list)
        + (opaque.clobbers().isEmpty() ? "" : opaque.clobbers());
  }

  /** A line for each node: its targets unless it just goes on, its labels and its handlers. */
  public static String flow(Method method) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < method.nodes().size(); i++) {
      Node node = method.nodes().get(i);
      List<Integer> next = node.action().successors();
      text.append(i).append(' ').append(action(node));
      text.append(next.isEmpty() || next.equals(List.of(i + 1)) ? "" : " -> " + next);
      text.append(node.labels().isEmpty() ? "" : " in " + node.labels());
      text.append(node.handlers().isEmpty() ? "" : " under " + node.handlers()).append('\n');
    }
    return text.toString();
  }

  private static String action(Node node) {
    Action action = node.action();
    if (action instanceof Action.Enter enter) {
      return "enter " + enter.label();
    } else if (action instanceof Action.Leave leave) {
      return "leave " + leave.label();
    } else if (action instanceof Action.Loop loop) {
      return "loop to " + loop.latch();
    } else if (action instanceof Action.Catch handler) {
      return handler.catchesAll() ? "catch all" : "catch";
    } else if (action instanceof Action.Throw thrown) {
      return node.origin() + " to " + thrown.catchers() + (thrown.mayEscape() ? " or out" : "");
    }
    String labels =
        action instanceof Action.Switch choice
            ? " " + choice.cases().stream().map(arm -> values(arm.values())).toList()
            : "";
    return node.origin() + Terms.of(action).map(term -> " " + term(term)).orElse("") + labels;
  }

  private static String values(List<Expr.Constant> values) {
    return values.stream().map(Printed::constant).collect(Collectors.joining("/"));
  }

  private static String constant(Expr.Constant constant) {
    if (constant.type() instanceof Type.Enumeration type) {
      return type.constants().get((int) constant.value());
    }
    return (constant.name() == null ? "" : constant.name() + ":") + constant.value();
  }
}
