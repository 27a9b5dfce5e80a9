package dev.synth.prelink;

import static dev.synth.prelink.Lambda.OBJECT;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * A record's {@code equals} and {@code hashCode} as static methods. They give the hash codes that
 * the JDK does, so that hash tables keep their order.
 */
record RecordMethods(Type type, List<Handle> fields) {
  private static final Type OBJECTS = Type.getType(Objects.class);

  /** From the arguments of the bootstrap method: the class, the components' names, their fields. */
  static RecordMethods of(Object[] arguments) {
    return new RecordMethods(
        (Type) arguments[0], Arrays.stream(arguments).skip(2).map(Handle.class::cast).toList());
  }

  void writeHashCode(GeneratorAdapter code) {
    code.push(0);
    for (Handle field : fields) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadArg(0);
      Type value = read(code, field);
      if (Lambda.isPrimitive(value)) {
        code.invokeStatic(
            wrapper(value), new Method("hashCode", Type.INT_TYPE, new Type[] {value}));
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      }
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  void writeEquals(GeneratorAdapter code) {
    Label same = new Label();
    Label different = new Label();
    code.loadArg(0);
    code.loadArg(1);
    code.ifCmp(OBJECT, GeneratorAdapter.EQ, same);
    code.loadArg(1);
    code.instanceOf(type);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    for (Handle field : fields) {
      code.loadArg(0);
      read(code, field);
      code.loadArg(1);
      code.checkCast(type);
      Type value = read(code, field);
      if (Lambda.isPrimitive(value)) {
        code.invokeStatic(
            wrapper(value), new Method("compare", Type.INT_TYPE, new Type[] {value, value}));
        code.ifZCmp(GeneratorAdapter.NE, different);
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
        code.ifZCmp(GeneratorAdapter.EQ, different);
      }
    }
    answer(code, same, true);
    answer(code, different, false);
  }

  private void answer(GeneratorAdapter code, Label label, boolean answer) {
    code.mark(label);
    Object[] locals = {type.getInternalName(), OBJECT.getInternalName()};
    code.visitFrame(Opcodes.F_NEW, locals.length, locals, 0, new Object[0]);
    code.push(answer);
    code.returnValue();
  }

  private Type read(GeneratorAdapter code, Handle field) {
    Type value = Type.getType(field.getDesc());
    code.getField(type, field.getName(), value);
    return value;
  }

  private static Type wrapper(Type primitive) {
    String name = primitive.getClassName();
    return Type.getObjectType(
        "java/lang/"
            + switch (primitive.getSort()) {
              case Type.INT -> "Integer";
              case Type.CHAR -> "Character";
              default -> Character.toUpperCase(name.charAt(0)) + name.substring(1);
            });
  }
}
