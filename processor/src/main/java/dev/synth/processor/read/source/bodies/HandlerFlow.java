package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.JavaTypes;
import dev.synth.processor.read.source.names.Syntax;
import dev.synth.processor.read.source.names.Typing;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.type.TypeMirror;

/** Adds the statements that throw and catch to a flow graph, with the code that javac adds. */
final class HandlerFlow {
  private final Subject subject;
  private final Typing typing;
  private final TermReader terms;
  private final Graph graph;
  private final FlowBuilder flow;

  HandlerFlow(Subject subject, TermReader terms, Graph graph, FlowBuilder flow) {
    this.subject = subject;
    this.typing = subject.names().typing();
    this.terms = terms;
    this.graph = graph;
    this.flow = flow;
  }

  void addThrow(ThrowTree thrown, Context context) {
    Tree operand = Syntax.bare(thrown.getExpression());
    TypeMirror exact =
        operand instanceof NewClassTree ? typing.of(operand) : subject.names().types().unknown();
    raise(Origin.THROW, graph.source(thrown), context, terms.read(operand), exact);
  }

  void addTry(TryTree attempt, Context context) {
    BlockTree last = attempt.getFinallyBlock();
    // javac drops an empty finally block, unless the statement is more than that and a body.
    boolean hasFinalizer =
        last != null && !(last.getStatements().isEmpty() && attempt.getCatches().isEmpty());
    Runnable finalizer = () -> flow.add(last, context);
    Graph.Handler anything = Graph.Handler.ofAnything();
    Context inClause =
        hasFinalizer
            ? context.under(List.of(anything)).in(new Context.Frame(attempt, context, finalizer))
            : context;
    List<Graph.Handler> clauses = attempt.getCatches().stream().map(this::handler).toList();
    int before = graph.nodesWithCode();
    resources(attempt, 0, inClause.under(clauses));
    boolean hasCode = graph.nodesWithCode() > before;
    finalizer.run();
    if (!hasCode) {
      return;
    }
    List<Graph.Edge> done = graph.suspend();
    for (int i = 0; i < clauses.size(); i++) {
      CatchTree clause = attempt.getCatches().get(i);
      String text = "catch (" + subject.file().text(clause.getParameter()) + ")";
      graph.start(clauses.get(i), new Graph.Source(clause.getParameter(), text), inClause);
      flow.add(clause.getBlock(), inClause);
      finalizer.run();
      done.addAll(graph.suspend());
    }
    if (hasFinalizer) {
      cleanUp(anything, new Graph.Source(last, "finally"), context, finalizer);
    }
    graph.resume(done);
  }

  void addSynchronized(SynchronizedTree block, Context context) {
    Tree lock = Syntax.bare(block.getExpression());
    Graph.Source source =
        new Graph.Source(lock, "synchronized (" + subject.file().text(lock) + ")");
    graph.evaluate(
        Origin.MONITOR_ENTER, source, context, Opaques.of(Effect.ACCESS, "", terms.read(lock)));
    Graph.Handler anything = Graph.Handler.ofAnything();
    Context inside = context.locked().under(List.of(anything));
    Runnable unlock = () -> graph.evaluate(Origin.MONITOR_EXIT, source, context, Opaques.VALUE);
    flow.add(block.getBlock(), inside.in(new Context.Frame(block, context, unlock)));
    unlock.run();
    List<Graph.Edge> done = graph.suspend();
    cleanUp(anything, source, context, unlock);
    graph.resume(done);
  }

  /** Each resource is a try statement of its own, around the later ones and the body. */
  private void resources(TryTree attempt, int index, Context context) {
    if (index == attempt.getResources().size()) {
      flow.add(attempt.getBlock(), context);
      return;
    }
    Tree resource = attempt.getResources().get(index);
    String name = Syntax.name(resource);
    boolean mayBeNull = true;
    if (resource instanceof VariableTree local) {
      flow.add(local, context);
      name = local.getName().toString();
      Tree value = local.getInitializer();
      mayBeNull = value == null || !(Syntax.bare(value) instanceof NewClassTree);
    } else {
      Term copy = Opaques.of(Effect.NONE, "", terms.read(resource));
      graph.evaluate(Origin.DECLARATION, graph.source(resource), context, copy);
    }
    Closing closing =
        new Closing(new Graph.Source(resource, name + ".close()"), mayBeNull, context);
    Graph.Handler failure = Graph.Handler.ofAnything();
    int before = graph.nodesWithCode();
    Context.Frame frame = new Context.Frame(attempt, context, closing::normally);
    resources(attempt, index + 1, context.under(List.of(failure)).in(frame));
    boolean hasCode = graph.nodesWithCode() > before;
    closing.normally();
    if (hasCode) {
      List<Graph.Edge> done = graph.suspend();
      cleanUp(failure, closing.source, context, closing::afterFailure);
      graph.resume(done);
    }
  }

  /** The two ways to close one resource. */
  private final class Closing {
    private final Graph.Source source;
    private final boolean mayBeNull;
    private final Context context;

    Closing(Graph.Source source, boolean mayBeNull, Context context) {
      this.source = source;
      this.mayBeNull = mayBeNull;
      this.context = context;
    }

    void normally() {
      graph.resume(close(context));
    }

    void afterFailure() {
      Graph.Handler second = Graph.Handler.ofAnything();
      List<Graph.Edge> done = new ArrayList<>(close(context.under(List.of(second))));
      done.addAll(graph.suspend());
      graph.start(second, source, context);
      graph.evaluate(Origin.SUPPRESS, source, context, Opaques.of(Effect.CALL, "addSuppressed"));
      graph.resume(done);
    }

    /** Returns the edges on which the resource is null. */
    private List<Graph.Edge> close(Context call) {
      List<Graph.Edge> isNull =
          mayBeNull
              ? graph.test(Origin.RESOURCE_NULL_CHECK, source, context, Opaques.VALUE)
              : List.of();
      graph.evaluate(Origin.RESOURCE_CLOSE, source, call, Opaques.of(Effect.CALL, "close"));
      return isNull;
    }
  }

  /** A handler that javac adds, which does some work and throws the exception on. */
  private void cleanUp(Graph.Handler handler, Graph.Source source, Context context, Runnable work) {
    graph.start(handler, source, context);
    work.run();
    raise(Origin.RETHROW, source, context, Opaques.VALUE, subject.names().types().unknown());
  }

  private Graph.Handler handler(CatchTree clause) {
    Tree type = clause.getParameter().getType();
    List<? extends Tree> alternatives =
        type instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(type);
    List<TypeMirror> caught = alternatives.stream().map(typing::denoted).toList();
    return new Graph.Handler(
        caught, caught.stream().anyMatch(one -> JavaTypes.is(one, "java.lang.Throwable")));
  }

  private void raise(
      Origin origin, Graph.Source source, Context context, Term operand, TypeMirror exact) {
    graph.add(origin, source, context, () -> thrown(operand, exact, context.handlers()));
  }

  private Action thrown(Term operand, TypeMirror exact, List<Graph.Handler> handlers) {
    JavaTypes types = subject.names().types();
    List<Graph.Handler> catchers = new ArrayList<>();
    for (Graph.Handler handler : Graph.live(handlers)) {
      List<TypeMirror> caught = handler.caught();
      if (handler.catchesAll() || caught.stream().anyMatch(type -> types.isSubtype(exact, type))) {
        catchers.add(handler);
        return new Action.Throw(operand, Graph.nodes(catchers), false);
      } else if (!JavaTypes.isKnown(exact) || !caught.stream().allMatch(JavaTypes::isKnown)) {
        catchers.add(handler);
      }
    }
    return new Action.Throw(operand, Graph.nodes(catchers), true);
  }
}
