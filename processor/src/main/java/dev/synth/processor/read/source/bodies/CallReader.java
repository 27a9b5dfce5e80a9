package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;

/** Turns method invocations into terms. */
final class CallReader {
  private static final Map<String, Term.Intrinsic.Kind> INTRINSICS =
      Map.of(
          "java.lang.Math.min", Term.Intrinsic.Kind.MIN,
          "java.lang.Math.max", Term.Intrinsic.Kind.MAX,
          "java.lang.Math.abs", Term.Intrinsic.Kind.ABS,
          "java.lang.Math.floorDiv", Term.Intrinsic.Kind.FLOOR_DIV,
          "java.lang.Math.floorMod", Term.Intrinsic.Kind.FLOOR_MOD);

  private final Subject subject;
  private final Names names;
  private final Variables variables;
  private final Map<ExecutableElement, String> keys;
  private final TermReader terms;

  CallReader(
      Subject subject, Variables variables, Map<ExecutableElement, String> keys, TermReader terms) {
    this.subject = subject;
    this.names = subject.names();
    this.variables = variables;
    this.keys = keys;
    this.terms = terms;
  }

  Term read(MethodInvocationTree call) {
    Tree select = call.getMethodSelect();
    List<Tree> operands = new ArrayList<>(Syntax.children(select));
    operands.addAll(call.getArguments());
    if (operands.stream().anyMatch(operand -> variables.array(operand) != null)
        && subject.copiesArrays(call)) {
      return copy(operands);
    }
    List<Term> arguments = terms.readAll(call.getArguments());
    List<ExecutableElement> callees = names.callees(call).candidates();
    if (callees.size() == 1 && subject.isDirect(call) && takes(callees.get(0), arguments.size())) {
      String key = keys.get(callees.get(0));
      Term.Intrinsic.Kind intrinsic = INTRINSICS.get(names.calleeName(call));
      if (key != null) {
        return new Term.Call(key, packed(callees.get(0), arguments));
      } else if (intrinsic != null && names.typing().modelOf(call) != null) {
        return intrinsic(intrinsic, call, arguments);
      }
    }
    List<Term> all = new ArrayList<>(terms.qualifier(select));
    all.addAll(arguments);
    if (all.size() == 1
        && names.calleeName(call).equals("java.lang.Enum.ordinal")
        && names.typing().modelOf(operands.get(0)) != null) {
      return new Term.Cast(Type.INT, all.get(0));
    }
    return Opaques.of(Effect.CALL, Syntax.name(select), all);
  }

  private Term intrinsic(
      Term.Intrinsic.Kind kind, MethodInvocationTree call, List<Term> arguments) {
    Term term = new Term.Intrinsic(kind, List.copyOf(arguments));
    // floorMod(long, int) gives an int, which promotion of its arguments would not.
    boolean narrows =
        names.typing().of(call).getKind() == TypeKind.INT
            && names.typing().of(call.getArguments().get(0)).getKind() == TypeKind.LONG;
    return narrows ? new Term.Cast(Type.INT, term) : term;
  }

  /** The arrays are read by the call itself, after all of its other operands. */
  private Term copy(List<Tree> operands) {
    List<Term> parts = new ArrayList<>();
    List<Term> copies = new ArrayList<>();
    for (Tree operand : operands) {
      Variable array = variables.array(operand);
      if (array != null) {
        copies.add(new Term.Copy(array));
      } else if (!names.isStaticQualifier(operand)) {
        parts.add(terms.read(operand));
      }
    }
    parts.addAll(copies);
    return parts.size() == 1 ? parts.get(0) : Opaques.of(Effect.ACCESS, "", parts);
  }

  private static boolean takes(ExecutableElement callee, int arguments) {
    int parameters = callee.getParameters().size();
    return callee.isVarArgs() ? arguments >= parameters - 1 : arguments == parameters;
  }

  /** One argument for each parameter. */
  private static List<Term> packed(ExecutableElement callee, List<Term> arguments) {
    int fixed = callee.getParameters().size() - 1;
    if (!callee.isVarArgs()) {
      return List.copyOf(arguments);
    }
    Term rest = Opaques.of(Effect.NONE, "", arguments.subList(fixed, arguments.size()));
    return Stream.concat(arguments.stream().limit(fixed), Stream.of(rest)).toList();
  }
}
