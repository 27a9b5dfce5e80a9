package dev.synth.processor.write.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import dev.synth.internal.Values;
import dev.synth.processor.model.logic.Bounds;
import dev.synth.processor.model.logic.Domain;
import dev.synth.processor.model.logic.Expr;
import dev.synth.processor.model.logic.Names;
import dev.synth.processor.model.logic.Notation;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Region;
import dev.synth.processor.model.logic.Subterms;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.model.program.Routine;
import dev.synth.processor.model.regions.AddedState;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Writes terms as Java for one routine's thread {@code me}, and notes the cells that they read. */
class JavaNotation extends Notation {
  private static final int MOST_INLINE = 300;
  private static final int MOST_IN_METHOD = 2_000;

  private final Members members;
  private final Routine routine;
  private final Bounds bounds = new Bounds();
  private final Set<String> cells = new TreeSet<>();
  private final IdentityHashMap<Expr, String> temporaries = new IdentityHashMap<>();
  private final Map<String, String> snapshots = new LinkedHashMap<>();

  private final Map<Variable, String> arguments;

  /**
   * @param arguments the names of the locals that the hook is passed. A call of an operation has
   *     nowhere to keep them, so its terms use these.
   */
  JavaNotation(Members members, Routine routine, Map<Variable, String> arguments) {
    this.arguments = routine.isOperation() ? arguments : Map.of();
    this.members = members;
    this.routine = routine;
  }

  /** A new method in which these terms can stand. */
  MethodSpec.Builder method(String wanted) {
    MethodSpec.Builder method = members.method(wanted);
    arguments.forEach((local, name) -> method.addParameter(JavaTypes.kept(local.type()), name));
    return method;
  }

  /** Every cell that was read or marked so far. */
  Set<String> cells() {
    return cells;
  }

  String use(String cell) {
    cells.add(cell);
    return cell;
  }

  /** Saves the values that the terms so far need from before the move. */
  CodeBlock snapshots() {
    CodeBlock.Builder code = CodeBlock.builder();
    snapshots.forEach((value, field) -> code.addStatement("$L = $L", field, value));
    return code.build();
  }

  String local(Variable local) {
    String field = members.local(local);
    return members.added.copied().contains(local) ? use(field) : field;
  }

  /** A term of any size, which goes into a method of its own if it is large. */
  String java(Expr expr) {
    if (Subterms.sizeUpTo(expr, MOST_INLINE) < MOST_INLINE) {
      return write(expr);
    }
    MethodSpec.Builder method = method("term").returns(JavaTypes.kept(expr.type()));
    IdentityHashMap<Expr, String> outer = new IdentityHashMap<>(temporaries);
    temporaries.clear();
    List<Expr> parts = Subterms.of(expr);
    if (expr instanceof Expr.Old || parts.size() > MOST_IN_METHOD) {
      Subterms.children(expr).forEach(child -> temporaries.put(child, "(" + java(child) + ")"));
    } else {
      declareTemporaries(parts, method);
    }
    method.addStatement("return $L", write(expr));
    temporaries.clear();
    temporaries.putAll(outer);
    return members.define(method);
  }

  /** Names the parts that are used twice or nest deeply. Terms are total, so early is as good. */
  private void declareTemporaries(List<Expr> parts, MethodSpec.Builder method) {
    IdentityHashMap<Expr, Integer> uses = new IdentityHashMap<>();
    parts.forEach(
        part -> Subterms.children(part).forEach(child -> uses.merge(child, 1, Integer::sum)));
    for (Expr part : parts) {
      String text = Subterms.children(part).isEmpty() ? "" : write(part);
      if (text.length() > (uses.getOrDefault(part, 0) > 1 ? 40 : MOST_INLINE)) {
        String name =
            members.names.of(List.of("part", temporaries.size()), "part" + temporaries.size());
        method.addStatement("$T $N = $L", JavaTypes.kept(part.type()), name, text);
        temporaries.put(part, name);
      }
    }
  }

  @Override
  protected String write(Expr expr, int context) {
    String temporary = temporaries.get(expr);
    if (temporary != null) {
      return temporary;
    }
    if (expr instanceof Expr.Cast cast
        && JavaTypes.kept(cast.type()).equals(JavaTypes.kept(cast.operand().type()))
        && cast.type().domain().contains(cast.operand().type().domain())) {
      return write(cast.operand(), context);
    }
    if (expr instanceof Expr.Binary binary
        && binary.operator().isDivision()
        && bounds.of(binary.right()).contains(0)) {
      String function = binary.operator() == Operator.DIVIDE ? "quotient" : "remainder";
      return total(function, write(binary.left()), write(binary.right()));
    }
    return super.write(expr, context);
  }

  @Override
  protected String constant(Expr.Constant constant) {
    if (constant.type() instanceof Type.Enumeration type) {
      String name = type.simpleName() + "_" + type.constants().get((int) constant.value());
      return members.constant(name, type, constant.value());
    }
    return constant.name() == null
        ? JavaTypes.literal(constant.type(), constant.value())
        : members.constant(constant.name(), constant.type(), constant.value());
  }

  @Override
  protected String leaf(Expr expr) {
    if (expr instanceof Expr.Read read) {
      Variable variable = read.variable();
      if (variable.isShared()) {
        return shared(variable);
      }
      return routine.isOperation()
          ? Objects.requireNonNull(arguments.get(variable))
          : local(variable) + "[me]";
    } else if (expr instanceof Expr.Lookup lookup) {
      String entry = element(members.table(lookup.table()), lookup.table().size(), lookup.index());
      return lookup.type() == Type.LONG ? entry : "((int) " + entry + ")";
    } else if (expr instanceof Expr.Element element) {
      return element(shared(element.array()), element.array().length(), element.index());
    } else if (expr instanceof Expr.LocalOf local) {
      return element(local(local.local()), threads(local.local().method()), local.thread());
    } else if (expr instanceof Expr.Count count) {
      return use(members.counter(count.region()));
    } else if (expr instanceof Expr.At at && AddedState.isOwnPosition(at)) {
      String point = members.positionName(routine, ((Region.Point) at.region()).position());
      return "(" + members.position(routine) + " == " + point + ")";
    } else if (expr instanceof Expr.At at) {
      return element(use(members.flags(at.region())), threads(at.region().method()), at.thread());
    } else if (expr instanceof Expr.Old old) {
      return snapshot(old);
    } else if (expr instanceof Expr.Self) {
      return "me";
    }
    throw new IllegalStateException("a monitor cannot evaluate " + expr);
  }

  private String snapshot(Expr.Old old) {
    return snapshots.computeIfAbsent(
        write(old.read()),
        value -> {
          String name = members.names.fresh(Names.join(routine.method().name(), "before"));
          // An operation's step keeps its locks until it has used the value.
          return routine.isOperation()
              ? members.declare(FieldSpec.builder(JavaTypes.kept(old.type()), name))
              : members.perThread(name, old.type(), routine) + "[me]";
        });
  }

  private String shared(Variable variable) {
    cells.addAll(members.cells(List.of(variable)));
    return members.shared(variable);
  }

  private int threads(@Nullable String method) {
    return members.owner.method(Objects.requireNonNull(method)).threads();
  }

  private String element(String array, int length, Expr index) {
    return index.type() != Type.LONG && new Domain(0, length - 1L).contains(bounds.of(index))
        ? array + "[" + write(index) + "]"
        : total("element", array, write(index));
  }

  private static String total(String function, String first, String second) {
    return Values.class.getName() + "." + function + "(" + first + ", " + second + ")";
  }
}
