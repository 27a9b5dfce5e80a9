package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.Completion;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a method's flow graph, with its nodes in the order in which javac emits their code. */
final class FlowBuilder {
  private final Subject subject;
  private final TermReader terms;
  private final Graph graph;
  private final LoopFlow loops;
  private final HandlerFlow handlers;

  private FlowBuilder(Subject subject, Variables variables, TermReader terms, Graph graph) {
    this.subject = subject;
    this.terms = terms;
    this.graph = graph;
    this.loops = new LoopFlow(subject, variables, terms, graph, this);
    this.handlers = new HandlerFlow(subject, terms, graph, this);
  }

  static List<Node> build(
      Subject subject, Variables variables, TermReader terms, MethodTree method) {
    Graph graph = new Graph(subject.file(), method);
    new FlowBuilder(subject, variables, terms, graph).add(method.getBody(), Context.METHOD);
    graph.add(
        Origin.RETURN,
        new Graph.Source(method.getBody(), "}", true),
        Context.METHOD,
        Action.Return::new);
    return graph.finish();
  }

  void addAll(List<? extends Tree> statements, Context context) {
    for (Tree statement : statements) {
      add(statement, context);
    }
  }

  void add(@Nullable Tree tree, Context context) {
    if (tree == null || !graph.isAlive()) {
      return;
    }
    switch (tree.getKind()) {
      case EMPTY_STATEMENT, CLASS, INTERFACE, ENUM, RECORD -> {}
      case BLOCK -> addAll(((BlockTree) tree).getStatements(), context);
      case VARIABLE -> declaration((VariableTree) tree, context);
      case EXPRESSION_STATEMENT -> {
        Tree expression = ((ExpressionStatementTree) tree).getExpression();
        graph.evaluate(Origin.STATEMENT, graph.source(expression), context, terms.read(expression));
      }
      case IF -> choice((IfTree) tree, context);
      case SWITCH -> choice((SwitchTree) tree, context);
      case LABELED_STATEMENT -> labelled((LabeledStatementTree) tree, context);
      case WHILE_LOOP, DO_WHILE_LOOP, FOR_LOOP, ENHANCED_FOR_LOOP -> loops.add(tree, context);
      case BREAK, CONTINUE -> jump(tree, context);
      case RETURN -> exit((ReturnTree) tree, context);
      case THROW -> handlers.addThrow((ThrowTree) tree, context);
      case TRY -> handlers.addTry((TryTree) tree, context);
      case SYNCHRONIZED -> handlers.addSynchronized((SynchronizedTree) tree, context);
      case ASSERT -> assertion((AssertTree) tree, context);
      default ->
          subject
              .problems()
              .refuse(tree, "this kind of statement cannot be modelled; move it to another method");
    }
  }

  /** Adds a condition, and returns the edges on which it fails. */
  List<Graph.Edge> test(Tree condition, Context context) {
    Graph.Source source = graph.source(Syntax.bare(condition));
    return graph.test(Origin.CONDITION, source, context, terms.read(condition));
  }

  private void declaration(VariableTree local, Context context) {
    if (local.getInitializer() != null) {
      boolean isConstant = subject.names().constantOf(local) != null;
      graph.evaluate(
          isConstant ? Origin.CONSTANT_DECLARATION : Origin.DECLARATION,
          new Graph.Source(
              local, local.getName() + " = " + subject.file().text(local.getInitializer())),
          context,
          terms.initialise(local, terms.read(local.getInitializer())));
    }
  }

  private void choice(IfTree choice, Context context) {
    List<Graph.Edge> fails = test(choice.getCondition(), context);
    add(choice.getThenStatement(), context);
    List<Graph.Edge> done = graph.suspend();
    graph.resume(fails);
    add(choice.getElseStatement(), context);
    graph.resume(done);
  }

  private void choice(SwitchTree choice, Context context) {
    if (subject.hidesArms(choice)) {
      patternSwitch(choice, context);
      return;
    }
    List<? extends CaseTree> cases = choice.getCases();
    List<Graph.Edge> entries = cases.stream().map(arm -> new Graph.Edge()).toList();
    Context.Frame frame = new Context.Frame(choice, context);
    Graph.Edge otherwise = new Graph.Edge();
    dispatch(choice, entries, otherwise, context);
    if (cases.stream().noneMatch(arm -> arm.getExpressions().isEmpty())) {
      frame.breaks().add(otherwise);
    }
    for (int i = 0; i < cases.size(); i++) {
      CaseTree arm = cases.get(i);
      graph.resume(List.of(arm.getExpressions().isEmpty() ? otherwise : entries.get(i)));
      addAll(Syntax.body(arm), context.in(frame));
      if (arm.getCaseKind() == CaseTree.CaseKind.RULE) {
        frame.breaks().addAll(graph.suspend());
      }
    }
    graph.resume(frame.breaks());
  }

  private void dispatch(
      SwitchTree choice, List<Graph.Edge> entries, Graph.Edge otherwise, Context context) {
    Tree selector = Syntax.bare(choice.getExpression());
    List<? extends CaseTree> cases = choice.getCases();
    SwitchReader switches = terms.switches();
    Term term = switches.selector(selector, cases);
    Type type = subject.names().typing().modelOf(selector);
    Map<Graph.Edge, List<Expr.Constant>> values = new LinkedHashMap<>();
    for (int i = 0; i < cases.size(); i++) {
      if (!cases.get(i).getExpressions().isEmpty()) {
        values.put(entries.get(i), type == null ? List.of() : switches.values(cases.get(i), type));
      }
    }
    graph.add(
        switches.isOnStrings(selector, cases) ? Origin.STRING_SELECTOR : Origin.SELECTOR,
        new Graph.Source(selector, "switch (" + subject.file().text(selector) + ")"),
        context,
        () -> {
          List<Action.Switch.Case> ways = new ArrayList<>();
          values.forEach((edge, labels) -> ways.add(new Action.Switch.Case(labels, edge.target())));
          Action action = new Action.Switch(term, List.copyOf(ways), otherwise.target());
          return type == null ? new Action.Fork(term, action.successors()) : action;
        });
  }

  private void patternSwitch(SwitchTree choice, Context context) {
    for (Tree jump : new Completion(subject.names()).escapes(choice)) {
      subject
          .problems()
          .refuse(
              jump,
              ("`%s` jumps out of a switch on patterns, which cannot be modelled; set a local in"
                      + " the switch and jump after it, or use instanceof")
                  .formatted(subject.file().text(jump)));
    }
    Term term = terms.switches().hidden(choice.getExpression(), choice.getCases());
    graph.straight(
        Origin.LOOSE, graph.source(choice), context, next -> new Action.Fork(term, List.of(next)));
  }

  private void labelled(LabeledStatementTree labelled, Context context) {
    String label = labelled.getLabel().toString();
    Context inside = context.holdsLock() ? context : context.labelled(label);
    Runnable leave = () -> {};
    if (!context.holdsLock()) {
      Graph.Source start = new Graph.Source(labelled, label + ":");
      Graph.Source end = new Graph.Source(labelled, "end of " + label, true);
      graph.straight(Origin.NO_CODE, start, context, next -> new Action.Enter(label, next));
      leave =
          () -> graph.straight(Origin.NO_CODE, end, inside, next -> new Action.Leave(label, next));
    }
    Context.Frame frame = new Context.Frame(labelled, context, leave);
    add(labelled.getStatement(), inside.in(frame));
    leave.run();
    graph.resume(frame.breaks());
  }

  private void jump(Tree jump, Context context) {
    List<Context.Frame> frames = context.frames();
    int target = 0;
    while (target < frames.size() && !Completion.isTarget(frames.get(target).statement(), jump)) {
      target++;
    }
    if (target == frames.size()) {
      // javac reports a jump without a target.
      return;
    }
    boolean repeats = jump instanceof ContinueTree;
    while (repeats && target > 0 && !Syntax.isLoop(frames.get(target).statement())) {
      target--;
    }
    Context.Frame frame = frames.get(target);
    frames.subList(0, repeats ? target : target + 1).forEach(left -> left.onExit().run());
    graph.straight(Origin.JUMP, graph.source(jump), frame.around(), Action.Jump::new);
    (repeats ? frame.continues() : frame.breaks()).addAll(graph.suspend());
  }

  private void exit(ReturnTree exit, Context context) {
    Graph.Source source = graph.source(exit);
    if (exit.getExpression() != null) {
      Term result = terms.read(exit.getExpression());
      graph.straight(Origin.RESULT, source, context, next -> new Action.Result(result, next));
    }
    context.frames().forEach(left -> left.onExit().run());
    graph.add(Origin.RETURN, source, Context.METHOD, Action.Return::new);
  }

  private void assertion(AssertTree assertion, Context context) {
    Term fails = Outcomes.not(terms.read(assertion.getCondition()));
    if (fails instanceof Term.Literal && !Outcomes.can(fails, true)) {
      return;
    }
    List<Term> detail = terms.readAll(Stream.ofNullable(assertion.getDetail()).toList());
    Term term =
        new Term.Conditional(
            Outcomes.shortCircuit(Operator.AND, Opaques.VALUE, fails),
            Opaques.of(Effect.CALL, Terms.CONSTRUCTOR, detail),
            Opaques.VALUE);
    graph.evaluate(Origin.ASSERT, graph.source(assertion), context, term);
  }
}
