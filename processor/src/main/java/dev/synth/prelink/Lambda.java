package dev.synth.prelink;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * A lambda or a method reference, as {@link java.lang.invoke.LambdaMetafactory} is told of it.
 *
 * @param method the interface's method, erased
 * @param instantiated that method's type with the type arguments filled in
 */
record Lambda(
    Type functional, List<Type> captured, Method method, Handle target, Type instantiated) {
  static final Type OBJECT = Type.getType(Object.class);

  static Lambda of(String name, String factory, Object[] arguments) {
    return new Lambda(
        Type.getReturnType(factory),
        List.of(Type.getArgumentTypes(factory)),
        new Method(name, ((Type) arguments[0]).getDescriptor()),
        (Handle) arguments[1],
        (Type) arguments[2]);
  }

  /** Takes the captured values as objects, and then the interface's arguments. */
  Method bridge(String name) {
    List<Type> parameters = new ArrayList<>(Collections.nCopies(captured.size(), OBJECT));
    parameters.addAll(List.of(method.getArgumentTypes()));
    return new Method(name, method.getReturnType(), parameters.toArray(Type[]::new));
  }

  void writeBridge(GeneratorAdapter code) {
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    List<Type> known = new ArrayList<>(captured);
    known.addAll(List.of(instantiated.getArgumentTypes()));
    Type[] given = code.getArgumentTypes();
    for (int index = 0; index < given.length; index++) {
      code.loadArg(index);
      convert(code, given[index], known.get(index));
      pass(code, known.get(index), wanted.get(index));
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    if (method.getReturnType().getSort() != Type.VOID) {
      convert(
          code, constructs ? owner : Type.getReturnType(target.getDesc()), method.getReturnType());
    }
    code.returnValue();
  }

  private int opcode() {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      default -> Opcodes.INVOKESPECIAL;
    };
  }

  /**
   * A reference is a subtype already, and its parameter's type may not be accessible for a cast.
   */
  private static void pass(GeneratorAdapter code, Type from, Type to) {
    if (isPrimitive(from) || isPrimitive(to)) {
      convert(code, from, to);
    }
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (from.equals(Type.getType(Character.class)) && isPrimitive(to)) {
      // The one wrapper that widens to a number without being a Number.
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (isPrimitive(to)) {
      code.unbox(to);
    } else {
      code.checkCast(to);
    }
  }

  static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
