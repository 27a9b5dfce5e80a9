package dev.synth.processor.read.source.bodies;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.logic.MathFunction;
import dev.synth.processor.model.logic.Operator;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.source.declarations.Subject;
import dev.synth.processor.read.source.names.Names;
import dev.synth.processor.read.source.names.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;

/** Turns method invocations into terms. */
final class CallReader {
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
    String name = Syntax.name(select);
    String callee = names.calleeName(call);
    List<Term> arguments = terms.readAll(call.getArguments());
    List<ExecutableElement> callees = names.callees(call).candidates();
    if (callees.size() == 1 && subject.isDirect(call) && takes(callees.get(0), arguments.size())) {
      String key = keys.get(callees.get(0));
      Optional<MathFunction> function =
          MathFunction.named(name).filter(it -> callee.equals("java.lang.Math." + name));
      if (key != null) {
        return new Term.Call(key, packed(callees.get(0), arguments));
      } else if (function.isPresent() && names.typing().modelOf(call) != null) {
        return intrinsic(function.get(), call, arguments);
      }
    }
    List<Term> all = new ArrayList<>(terms.qualifier(select));
    all.addAll(arguments);
    if (all.size() == 1 && callee.equals("java.lang.Enum.ordinal") && areOfOneEnum(operands)) {
      return new Term.Cast(Type.INT, all.get(0));
    } else if (all.size() == 2
        && callee.equals("java.lang.Enum.equals")
        && areOfOneEnum(operands)
        && all.stream().noneMatch(CallReader::usesLocal)) {
      return new Term.Binary(Operator.EQUAL, all.get(0), all.get(1));
    }
    return Opaques.of(Effect.CALL, name, all);
  }

  /** Following a local would rule out null, which is often why {@code equals} is called. */
  private static boolean usesLocal(Term term) {
    return Terms.within(term)
        .anyMatch(part -> part instanceof Term.Use use && !use.variable().isShared());
  }

  private boolean areOfOneEnum(List<Tree> operands) {
    return names.typing().modelOf(operands.get(0)) instanceof Type.Enumeration type
        && operands.stream().map(names.typing()::modelOf).allMatch(type::equals);
  }

  private Term intrinsic(MathFunction function, MethodInvocationTree call, List<Term> arguments) {
    Term term = new Term.Intrinsic(function, List.copyOf(arguments));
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
