package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.WhileLoopTree;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.source.declarations.Subject;
import javax.lang.model.type.ArrayType;
import org.jspecify.annotations.Nullable;

/** Adds loops to a flow graph: the top, the test, the body, the update and the latch. */
final class LoopFlow {
  private final Subject subject;
  private final Variables variables;
  private final TermReader terms;
  private final Graph graph;
  private final FlowBuilder flow;

  LoopFlow(Subject subject, Variables variables, TermReader terms, Graph graph, FlowBuilder flow) {
    this.subject = subject;
    this.variables = variables;
    this.terms = terms;
    this.graph = graph;
    this.flow = flow;
  }

  /** The code that javac writes for an enhanced {@code for}. */
  private record Iteration(Term start, Term test, Term element, Term step) {}

  void add(Tree tree, Context context) {
    Context.Frame frame = new Context.Frame(tree, context);
    if (tree instanceof EnhancedForLoopTree loop) {
      forEach(loop, frame);
    } else if (tree instanceof ForLoopTree loop) {
      flow.addAll(loop.getInitializer(), context);
      repeat(
          frame,
          "for",
          () -> {
            test(loop.getCondition(), frame);
            body(loop.getStatement(), frame);
            flow.addAll(loop.getUpdate(), context);
          });
    } else if (tree instanceof WhileLoopTree loop) {
      repeat(
          frame,
          "while",
          () -> {
            test(loop.getCondition(), frame);
            body(loop.getStatement(), frame);
          });
    } else if (tree instanceof DoWhileLoopTree loop) {
      repeat(
          frame,
          "do",
          () -> {
            body(loop.getStatement(), frame);
            test(loop.getCondition(), frame);
          });
    }
  }

  private void repeat(Context.Frame frame, String keyword, Runnable round) {
    Graph.Source source = new Graph.Source(frame.statement(), keyword);
    int top = graph.size();
    int[] latch = {-1};
    graph.straight(
        Origin.NO_CODE,
        source,
        frame.around(),
        next -> latch[0] < 0 ? new Action.Jump(next) : new Action.Loop(latch[0], next));
    round.run();
    if (graph.isAlive()) {
      latch[0] = graph.size();
      graph.add(Origin.LATCH, source, frame.around(), () -> new Action.Jump(top));
    }
    graph.resume(frame.breaks());
  }

  private void test(@Nullable Tree condition, Context.Frame frame) {
    if (condition != null) {
      frame.breaks().addAll(flow.test(condition, frame.around()));
    }
  }

  private void body(Tree body, Context.Frame frame) {
    flow.add(body, frame.around().in(frame));
    graph.resume(frame.continues());
  }

  private void forEach(EnhancedForLoopTree loop, Context.Frame frame) {
    Context context = frame.around();
    Iteration iteration = iteration(loop);
    Graph.Source source =
        new Graph.Source(
            loop.getExpression(),
            "for (%s : %s)"
                .formatted(
                    loop.getVariable().getName(), subject.file().text(loop.getExpression())));
    graph.evaluate(Origin.FOREACH_START, source, context, iteration.start());
    repeat(
        frame,
        "for",
        () -> {
          frame.breaks().addAll(graph.test(Origin.FOREACH_TEST, source, context, iteration.test()));
          Term store = terms.initialise(loop.getVariable(), iteration.element());
          graph.evaluate(Origin.FOREACH_ELEMENT, source, context, store);
          body(loop.getStatement(), frame);
          graph.evaluate(Origin.FOREACH_STEP, source, context, iteration.step());
        });
  }

  private Iteration iteration(EnhancedForLoopTree loop) {
    Variable array = variables.array(loop.getExpression());
    Variable counter = variables.declaredBy(loop);
    if (array != null && counter != null) {
      Term index = new Term.Use(counter);
      return new Iteration(
          new Term.Assign(index, null, TermReader.integer(0), false),
          new Term.Binary(Operator.LESS, index, TermReader.integer(array.length())),
          new Term.Index(array, index),
          new Term.Assign(index, Operator.PLUS, TermReader.integer(1), false));
    }
    Term operand = terms.read(loop.getExpression());
    if (subject.names().typing().of(loop.getExpression()) instanceof ArrayType) {
      return new Iteration(
          Opaques.of(Effect.ACCESS, "", operand),
          Opaques.VALUE,
          Opaques.of(Effect.ACCESS, ""),
          Opaques.VALUE);
    }
    return new Iteration(
        Opaques.of(Effect.CALL, "iterator", operand),
        Opaques.of(Effect.CALL, "hasNext"),
        Opaques.of(Effect.CALL, "next"),
        Opaques.VALUE);
  }
}
