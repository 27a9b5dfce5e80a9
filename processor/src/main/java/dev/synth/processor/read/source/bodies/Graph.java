package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Origin;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.read.source.names.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import javax.lang.model.type.TypeMirror;

/**
 * A flow graph under construction. Like javac, it keeps the edges that lead to the next node open
 * until that node is added, and adds nothing where there are none.
 */
final class Graph {
  /** Copies of nested {@code finally} blocks multiply. A method's code is at most 64 KB anyway. */
  static final int MAX_NODES = 30_000;

  /** A way out of a node, whose target is filled in later. */
  static final class Edge {
    private int target = -1;

    int target() {
      return target;
    }
  }

  /** A handler, which javac may turn out to drop. */
  static final class Handler {
    private final List<TypeMirror> caught;
    private final boolean catchesAll;
    private int node = -1;

    Handler(List<TypeMirror> caught, boolean catchesAll) {
      this.caught = caught;
      this.catchesAll = catchesAll;
    }

    static Handler ofAnything() {
      return new Handler(List.of(), true);
    }

    List<TypeMirror> caught() {
      return caught;
    }

    boolean catchesAll() {
      return catchesAll;
    }
  }

  /** The source of a node, the text to show for it, and whether it stands at that source's end. */
  record Source(Tree tree, String text, boolean atEnd) {
    Source(Tree tree, String text) {
      this(tree, text, false);
    }
  }

  private record Draft(Supplier<Action> action, Origin origin, Source source, Context context) {}

  private final SourceFile file;
  private final MethodTree method;
  private final List<Draft> drafts = new ArrayList<>();
  private List<Edge> open = new ArrayList<>(List.of(new Edge()));
  private int nodesWithCode;

  Graph(SourceFile file, MethodTree method) {
    this.file = file;
    this.method = method;
  }

  Source source(Tree tree) {
    return new Source(tree, file.text(tree));
  }

  boolean isAlive() {
    return !open.isEmpty();
  }

  int size() {
    return drafts.size();
  }

  int nodesWithCode() {
    return nodesWithCode;
  }

  /** Takes the open edges away, to lead somewhere later. */
  List<Edge> suspend() {
    List<Edge> edges = open;
    open = new ArrayList<>();
    return edges;
  }

  /** Makes these edges lead to the next node as well. */
  void resume(List<Edge> edges) {
    open.addAll(edges);
  }

  /** Adds a node, and leaves no edge open. The action is built when all targets are known. */
  void add(Origin origin, Source source, Context context, Supplier<Action> action) {
    if (!isAlive()) {
      return;
    } else if (drafts.size() == MAX_NODES) {
      throw new Refusal(
          Tag.LIMIT,
          file.position(method),
          ("`%s` has more than %d statements, counting each copy of a finally block; move some of"
                  + " its code to other methods")
              .formatted(method.getName(), MAX_NODES));
    }
    suspend().forEach(edge -> edge.target = drafts.size());
    drafts.add(new Draft(action, origin, source, context));
    if (origin != Origin.NO_CODE && origin != Origin.CONSTANT_DECLARATION) {
      nodesWithCode++;
    }
  }

  /** Adds a node with one way on. */
  void straight(Origin origin, Source source, Context context, IntFunction<Action> action) {
    if (isAlive()) {
      Edge next = new Edge();
      add(origin, source, context, () -> action.apply(next.target));
      open.add(next);
    }
  }

  void evaluate(Origin origin, Source source, Context context, Term term) {
    straight(origin, source, context, next -> new Action.Evaluate(term, next));
  }

  /** Adds a test. The edges on which it holds stay open, and the others are returned. */
  List<Edge> test(Origin origin, Source source, Context context, Term condition) {
    if (isAlive() && !(condition instanceof Term.Literal)) {
      Edge holds = new Edge();
      Edge fails = new Edge();
      add(origin, source, context, () -> new Action.Test(condition, holds.target, fails.target));
      if (Outcomes.can(condition, true) && Outcomes.can(condition, false)) {
        open.add(holds);
        return List.of(fails);
      }
      resume(List.of(holds, fails));
    }
    return Outcomes.can(condition, true) ? List.of() : suspend();
  }

  /** Starts a handler's code. No edge may be open. */
  void start(Handler handler, Source source, Context context) {
    handler.node = drafts.size();
    open.add(new Edge());
    straight(Origin.CATCH, source, context, next -> new Action.Catch(handler.catchesAll, next));
  }

  static List<Integer> nodes(List<Handler> handlers) {
    return live(handlers).stream().map(handler -> handler.node).toList();
  }

  /** Those that have code, up to the first that catches everything. */
  static List<Handler> live(List<Handler> handlers) {
    List<Handler> live = new ArrayList<>();
    for (Handler handler : handlers) {
      if (handler.node >= 0) {
        live.add(handler);
        if (handler.catchesAll) {
          break;
        }
      }
    }
    return live;
  }

  List<Node> finish() {
    return drafts.stream()
        .map(
            draft ->
                new Node(
                    draft.action().get(),
                    draft.origin(),
                    draft.source().atEnd()
                        ? file.endPosition(draft.source().tree())
                        : file.position(draft.source().tree()),
                    file.lastLine(draft.source().tree()),
                    draft.source().text(),
                    draft.context().labels(),
                    nodes(draft.context().handlers())))
        .toList();
  }
}
