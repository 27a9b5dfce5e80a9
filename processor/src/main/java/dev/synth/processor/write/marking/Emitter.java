package dev.synth.processor.write.marking;

import dev.synth.processor.model.flow.Computation;
import dev.synth.processor.model.logic.Operator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the instructions that leave a computation's value on the stack. */
final class Emitter {
  private final GeneratorAdapter out;
  private final Map<Computation.Binding, Integer> bindings = new HashMap<>();

  Emitter(GeneratorAdapter out) {
    this.out = out;
  }

  void emit(Computation root) {
    declareBindings(root);
    push(root);
  }

  /** Booleans are values here, so the verifier cannot see that a binding is set before its use. */
  private void declareBindings(Computation part) {
    if (part instanceof Computation.InstanceOf test && test.binding() != null) {
      int local = out.newLocal(typeOf(test.binding()));
      bindings.put(test.binding(), local);
      out.visitInsn(Opcodes.ACONST_NULL);
      out.storeLocal(local);
    }
    operands(part).forEach(this::declareBindings);
  }

  private static List<Computation> operands(Computation part) {
    if (part instanceof Computation.Field field) {
      return Stream.ofNullable(field.target()).toList();
    } else if (part instanceof Computation.Invoke call) {
      return call.operands();
    } else if (part instanceof Computation.Element element) {
      return List.of(element.array(), element.index());
    } else if (part instanceof Computation.Length length) {
      return List.of(length.array());
    } else if (part instanceof Computation.Convert conversion) {
      return List.of(conversion.operand());
    } else if (part instanceof Computation.InstanceOf test) {
      return List.of(test.operand());
    } else if (part instanceof Computation.Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (part instanceof Computation.Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    }
    return part instanceof Computation.Pack pack ? pack.elements() : List.of();
  }

  private void push(Computation part) {
    if (part instanceof Computation.Conditional choice) {
      push(choice.condition());
      branch(
          holds -> out.ifZCmp(GeneratorAdapter.NE, holds),
          () -> push(choice.then()),
          () -> push(choice.otherwise()));
    } else if (part instanceof Computation.Pack pack) {
      pack(pack);
    } else {
      operands(part).forEach(this::push);
      apply(part);
    }
  }

  /** What a part does once its operands are on the stack. */
  private void apply(Computation part) {
    if (part instanceof Computation.Constant constant) {
      constant(constant.value());
    } else if (part instanceof Computation.ClassLiteral literal) {
      out.push(Type.getType(literal.named()));
    } else if (part instanceof Computation.Self) {
      out.loadThis();
    } else if (part instanceof Computation.Parameter parameter) {
      out.loadArg(parameter.index());
    } else if (part instanceof Computation.Binding binding) {
      out.loadLocal(local(binding));
    } else if (part instanceof Computation.Field field) {
      int opcode = field.target() == null ? Opcodes.GETSTATIC : Opcodes.GETFIELD;
      out.visitFieldInsn(opcode, field.owner(), field.name(), field.type());
    } else if (part instanceof Computation.Invoke call) {
      out.visitMethodInsn(
          opcode(call), call.owner(), call.name(), call.descriptor(), call.ownerIsInterface());
    } else if (part instanceof Computation.Element) {
      out.arrayLoad(typeOf(part));
    } else if (part instanceof Computation.Length) {
      out.arrayLength();
    } else if (part instanceof Computation.Convert conversion) {
      convert(typeOf(conversion.operand()), typeOf(part));
    } else if (part instanceof Computation.InstanceOf test) {
      test(Type.getType(test.tested()), test.binding());
    } else {
      binary((Computation.Binary) part);
    }
  }

  private void constant(@Nullable Object value) {
    if (value == null) {
      out.visitInsn(Opcodes.ACONST_NULL);
    } else {
      out.visitLdcInsn(value);
    }
  }

  private static int opcode(Computation.Invoke call) {
    return switch (call.dispatch()) {
      case STATIC -> Opcodes.INVOKESTATIC;
      case SPECIAL -> Opcodes.INVOKESPECIAL;
      case VIRTUAL -> call.ownerIsInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    };
  }

  private void pack(Computation.Pack pack) {
    Type element = Type.getType(pack.type().substring(1));
    out.push(pack.elements().size());
    out.newArray(element);
    for (int i = 0; i < pack.elements().size(); i++) {
      out.dup();
      out.push(i);
      push(pack.elements().get(i));
      out.arrayStore(element);
    }
  }

  private void convert(Type from, Type to) {
    if (to.getSort() >= Type.ARRAY) {
      out.checkCast(to);
    } else {
      out.cast(from, to);
    }
  }

  private void test(Type tested, Computation.@Nullable Binding binding) {
    if (binding == null) {
      out.instanceOf(tested);
      return;
    }
    out.dup();
    out.instanceOf(tested);
    branch(
        holds -> out.ifZCmp(GeneratorAdapter.NE, holds),
        () -> {
          out.checkCast(tested);
          out.storeLocal(local(binding));
          out.push(true);
        },
        () -> {
          out.pop();
          out.push(false);
        });
  }

  private void binary(Computation.Binary binary) {
    Type type = typeOf(binary.left());
    int opcode = opcode(binary.operator());
    if (binary.operator().isComparison()) {
      branch(holds -> out.ifCmp(type, opcode, holds), () -> out.push(true), () -> out.push(false));
    } else {
      out.math(opcode, type);
    }
  }

  private static int opcode(Operator operator) {
    return switch (operator) {
      case OR, BIT_OR -> GeneratorAdapter.OR;
      case AND, BIT_AND -> GeneratorAdapter.AND;
      case XOR -> GeneratorAdapter.XOR;
      case EQUAL -> GeneratorAdapter.EQ;
      case NOT_EQUAL -> GeneratorAdapter.NE;
      case LESS -> GeneratorAdapter.LT;
      case AT_MOST -> GeneratorAdapter.LE;
      case GREATER -> GeneratorAdapter.GT;
      case AT_LEAST -> GeneratorAdapter.GE;
      case SHIFT_LEFT -> GeneratorAdapter.SHL;
      case SHIFT_RIGHT -> GeneratorAdapter.SHR;
      case UNSIGNED_SHIFT_RIGHT -> GeneratorAdapter.USHR;
      case PLUS -> GeneratorAdapter.ADD;
      case MINUS -> GeneratorAdapter.SUB;
      case TIMES -> GeneratorAdapter.MUL;
      case DIVIDE -> GeneratorAdapter.DIV;
      case REMAINDER -> GeneratorAdapter.REM;
    };
  }

  private void branch(Consumer<Label> jumpIfTrue, Runnable then, Runnable otherwise) {
    Label holds = new Label();
    Label end = new Label();
    jumpIfTrue.accept(holds);
    otherwise.run();
    out.goTo(end);
    out.mark(holds);
    then.run();
    out.mark(end);
  }

  private int local(Computation.Binding binding) {
    return Objects.requireNonNull(bindings.get(binding));
  }

  private static Type typeOf(Computation part) {
    return Type.getType(part.type());
  }
}
