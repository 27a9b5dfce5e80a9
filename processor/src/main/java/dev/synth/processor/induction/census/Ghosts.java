package dev.synth.processor.induction.census;

import dev.synth.processor.induction.bdd.Cells;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Exprs;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cells that the census adds for proofs. No monitor has them, so no guard may read them. */
public final class Ghosts {
  /** Far from the ids of the user's variables and of those that lowering adds. */
  private static final int FIRST_ID = 1 << 30;

  private final Map<Variable, Variable> originals = new LinkedHashMap<>();
  private final Map<Variable, Variable> waiters = new HashMap<>();
  private final List<Sum> sums = new ArrayList<>();
  private int nextId = FIRST_ID;

  Ghosts() {}

  int newId() {
    return nextId++;
  }

  Variable create(String name, Type type, Domain domain, @Nullable String method) {
    return new Variable(newId(), name, type, domain, Variable.SCALAR, method);
  }

  /**
   * Whether a cell is one of the census's own shared ones, counters included, and not the user's.
   */
  public static boolean isBookkeeping(Expr cell) {
    return cell instanceof Expr.Read read
        && read.variable().isShared()
        && read.variable().id() >= FIRST_ID;
  }

  /** Whether a cell is a local of the waiting thread. */
  public static boolean isWaiters(Expr cell) {
    return cell instanceof Expr.Read read
        && !read.variable().isShared()
        && read.variable().id() >= FIRST_ID;
  }

  /** Whether a cell is a local of the moving thread, or a guess. */
  public static boolean isMovers(Expr cell) {
    return Cells.isPrivate(cell) && !isWaiters(cell);
  }

  /** The total of a parameter over some stages. */
  public Variable sum(List<Stage> over, Variable parameter) {
    for (Sum known : over.get(0).sums) {
      if (known.parameter().equals(parameter) && known.stages().equals(over)) {
        return known.total();
      }
    }
    String name = "the sum of " + parameter + " in " + over.get(0).group.name();
    Sum sum = new Sum(parameter, over, create(name, Type.LONG, Sum.domain(parameter), null));
    sums.add(sum);
    over.forEach(stage -> stage.sums.add(sum));
    return sum.total();
  }

  public List<Sum> sums() {
    return sums;
  }

  /** The value that an input had at the start. */
  public Variable original(Variable input) {
    return originals.computeIfAbsent(
        input, key -> create("the first " + input, input.type(), input.domain(), null));
  }

  /**
   * A term over a waiting thread's locals, which are not those of a thread that moves meanwhile.
   */
  public Expr ofWaiter(Expr term) {
    return Subterms.rewrite(
        term,
        part ->
            part instanceof Expr.Read read && !read.variable().isShared()
                ? new Expr.Read(waiters.computeIfAbsent(read.variable(), this::copy))
                : part);
  }

  private Variable copy(Variable local) {
    return create(local.name(), local.type(), local.domain(), local.method());
  }

  /** Whether a cell is a sum whose domain has room for the most callers. */
  boolean growsWithCallers(Expr cell) {
    return sums.stream()
        .anyMatch(
            sum -> !Sum.mayOverflow(sum.parameter()) && cell.equals(new Expr.Read(sum.total())));
  }

  void putInitialValues(Map<Expr, Expr> values) {
    sums.forEach(sum -> values.put(new Expr.Read(sum.total()), Exprs.constant(Type.LONG, 0)));
    originals.forEach(
        (input, original) -> values.put(new Expr.Read(original), new Expr.Read(input)));
  }
}
