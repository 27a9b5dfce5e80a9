package dev.synth.processor.read.spec;

import dev.synth.processor.diagnostic.Spelling;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Formula;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.spec.Syntax.Form;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves what a spec says of threads: where they are, their locals and their steps. */
final class Places {
  /** The functions that take a place. */
  static final List<String> QUERIES = List.of("count", "inside", "waiting", "wants", "done");

  /** A method or a label in it, for one thread or, if that is null, for all. */
  private record Place(Method method, @Nullable Value thread, @Nullable String label) {}

  private final Terms terms;
  private final Names names;
  private final Limits limits;

  Places(Terms terms, Names names, Limits limits) {
    this.terms = terms;
    this.names = names;
    this.limits = limits;
  }

  /** Whether this is {@code m} or {@code m[i]} for a thread method or an operation. */
  boolean namesThreads(Syntax node) {
    Syntax name = node.is(Form.INDEX) ? node.first() : node;
    return name.is(Form.NAME) && names.isEntry(name.text());
  }

  /** One of the {@link #QUERIES}. */
  Value query(String query, Syntax node, Scope scope) {
    limits.spend(2, node);
    Place place = place(node, scope);
    String key = place.method().key();
    Region region =
        switch (query) {
          case "count", "inside" -> new Region.Inside(key, place.label());
          case "waiting", "wants" -> new Region.Waiting(key, place.label());
          default -> done(place, node);
        };
    boolean counts = query.equals("count") || query.equals("waiting");
    Value thread = place.thread();
    if (thread != null) {
      Expr at = new Expr.At(region, thread.expr());
      return thread.with(counts ? Exprs.conditional(at, Exprs.integer(1), Exprs.integer(0)) : at);
    }
    Expr count = new Expr.Count(region);
    if (region instanceof Region.Done) {
      return Value.of(Exprs.equal(count, Exprs.integer(place.method().threads())));
    }
    return Value.of(counts ? count : Exprs.binary(Operator.GREATER, count, Exprs.integer(0)));
  }

  private static Region done(Place place, Syntax node) {
    String name = place.method().name();
    if (place.method().isOperation()) {
      throw node.errorAtStart(
          "operation '"
              + name
              + "' can always be called again, so it is never done; write !inside("
              + name
              + ") for no call under way");
    }
    if (place.label() != null) {
      throw node.error("done takes no label; write done(" + name + ")");
    }
    return new Region.Done(place.method().key());
  }

  /** {@code m.t} or {@code m[i].t}. */
  Value local(Syntax node, Scope scope) {
    Place place = place(node.first(), scope);
    Method method = place.method();
    Variable local = local(method, node);
    Value thread = place.thread();
    if (thread == null) {
      if (method.threads() != 1) {
        throw node.error(
            method.name()
                + " has "
                + method.threads()
                + " threads, each with its own '"
                + local.name()
                + "'; write "
                + method.name()
                + "[i]."
                + local.name());
      }
      return Value.of(new Expr.LocalOf(local, Exprs.integer(0)));
    }
    if (thread.expr() instanceof Expr.Constant) {
      return thread.with(new Expr.LocalOf(local, thread.expr()));
    }
    limits.spend((long) Limits.COMPOUND * method.threads(), node);
    return thread.with(select(local, thread.expr(), 0, method.threads()));
  }

  private static Variable local(Method method, Syntax node) {
    String name = node.text();
    if (method.isOperation()) {
      throw node.error(
          "a spec cannot name the locals of operation '"
              + method.name()
              + "'; use a @Shared field");
    }
    List<Variable> found = method.locals().stream().filter(v -> v.name().equals(name)).toList();
    if (found.isEmpty()) {
      List<String> known = method.locals().stream().map(Variable::name).distinct().toList();
      throw node.error(
          method.name()
              + " has no boolean, integral or enum local '"
              + name
              + "'"
              + Spelling.suggest(name, known));
    }
    if (found.size() > 1) {
      throw node.error(
          method.name() + " declares '" + name + "' more than once; rename the one that you mean");
    }
    return found.get(0);
  }

  /** A choice among threads, since the model reads the locals of constant threads only. */
  private static Expr select(Variable local, Expr thread, int from, int to) {
    if (to - from <= 1) {
      return new Expr.LocalOf(local, Exprs.integer(from));
    }
    int middle = (from + to) >>> 1;
    return Exprs.conditional(
        Exprs.binary(Operator.LESS, thread, Exprs.integer(middle)),
        select(local, thread, from, middle),
        select(local, thread, middle, to));
  }

  /** What stands in the braces of {@code AX{m[i]}}. */
  Formula.Movers movers(Syntax node, Scope scope) {
    Place place = place(node, scope);
    if (place.label() != null) {
      throw node.error("the braces take a method or one of its threads; remove the label");
    }
    int thread = Formula.Movers.EVERY;
    if (place.thread() != null) {
      if (place.method().isOperation()) {
        throw node.error("the braces cannot pick one caller of an operation; remove the index");
      }
      thread = (int) terms.constant(node.last(), scope, "the thread in braces").value();
    }
    return new Formula.Movers(place.method().key(), thread);
  }

  private Place place(Syntax node, Scope scope) {
    if (node.is(Form.GROUP)) {
      return place(node.first(), scope);
    }
    String label = node.is(Form.LABEL) ? node.text() : null;
    Syntax threads = label == null ? node : node.first();
    Syntax name = threads.is(Form.INDEX) ? threads.first() : threads;
    if (!name.is(Form.NAME)) {
      throw node.errorAtStart("expected a place: m, m@label, m[i] or m[i]@label");
    }
    Method method = names.entry(name, label);
    Value thread = threads.is(Form.INDEX) ? thread(method, threads.last(), scope) : null;
    if (label != null) {
      checkLabel(method, node);
    }
    return new Place(method, thread, label);
  }

  private void checkLabel(Method method, Syntax node) {
    Set<String> labels = names.labels(method);
    if (!labels.contains(node.text())) {
      throw node.error(
          method.name()
              + " has no label '"
              + node.text()
              + "'"
              + Spelling.suggest(node.text(), labels));
    }
    if (method.has(Method.Trait.ATOMIC)) {
      throw node.error(
          method.name()
              + " is one @Atomic step, so no thread is ever seen at '"
              + node.text()
              + "'; name the method alone, or remove @Atomic");
    }
  }

  private Value thread(Method method, Syntax index, Scope scope) {
    if (method.role() == Method.Role.THREAD) {
      return terms.index(index, scope, method.name(), method.threads());
    }
    Scope.Binding caller = index.is(Form.NAME) ? scope.find(index.text()) : null;
    if (caller == null || !method.key().equals(caller.operation())) {
      String name = method.name();
      throw index.errorAtStart(
          "the callers of operation '"
              + name
              + "' have no numbers; write forall c in "
              + name
              + ": ... "
              + name
              + "[c] ...");
    }
    return Value.of(caller.value());
  }
}
