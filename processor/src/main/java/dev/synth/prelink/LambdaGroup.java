package dev.synth.prelink;

import static dev.synth.prelink.Lambda.OBJECT;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * One class for many lambdas of one interface. As Java:
 *
 * <pre>{@code
 * final class Lambdas$$1 implements Predicate {
 *   private final int number;
 *   private final Object captured0;
 *
 *   static Predicate of(Object captured0, int number) { ... }
 *
 *   public boolean test(Object argument) {
 *     switch (number) {
 *       case 0: return Host.lambda$linked$0(argument);
 *       default: return Other.lambda$linked$3(captured0, argument);
 *     }
 *   }
 * }
 * }</pre>
 *
 * The fields are final, so a lambda is as safe to publish by a race as it was.
 */
final class LambdaGroup {
  private static final String NUMBER = "number";
  private static final String CAPTURED = "captured";

  private record Member(Handle bridge, int captures) {}

  private final Type self;
  private final Type functional;
  private final Method method;
  private final List<Member> members = new ArrayList<>();
  private final Set<Method> factories = new LinkedHashSet<>();

  LambdaGroup(String name, Type functional, Method method) {
    this.self = Type.getObjectType(name);
    this.functional = functional;
    this.method = method;
  }

  String name() {
    return self.getInternalName();
  }

  int size() {
    return members.size();
  }

  /** Takes a lambda in, and writes the code that makes it from the captured values on the stack. */
  void link(Lambda lambda, Handle bridge, MethodVisitor site) {
    Stream<Type> erased =
        lambda.captured().stream().map(type -> Lambda.isPrimitive(type) ? type : OBJECT);
    Method factory = new Method("of", functional, withNumber(erased));
    factories.add(factory);
    site.visitIntInsn(Opcodes.SIPUSH, members.size());
    site.visitMethodInsn(
        Opcodes.INVOKESTATIC, name(), factory.getName(), factory.getDescriptor(), false);
    members.add(new Member(bridge, lambda.captured().size()));
  }

  private static Type[] withNumber(Stream<Type> captured) {
    return Stream.concat(captured, Stream.of(Type.INT_TYPE)).toArray(Type[]::new);
  }

  byte[] toClassFile() {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        name(),
        null,
        OBJECT.getInternalName(),
        new String[] {functional.getInternalName()});
    int fields = members.stream().mapToInt(Member::captures).max().orElse(0);
    Method constructor =
        new Method(
            "<init>", Type.VOID_TYPE, withNumber(Stream.generate(() -> OBJECT).limit(fields)));
    writeFields(type, constructor);
    factories.forEach(factory -> writeFactory(type, factory, constructor));
    writeSwitch(type);
    type.visitEnd();
    return type.toByteArray();
  }

  private void writeFields(ClassWriter type, Method constructor) {
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_PRIVATE, constructor, null, null, type);
    code.loadThis();
    code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
    Type[] values = constructor.getArgumentTypes();
    for (int index = 0; index < values.length; index++) {
      String field = index == values.length - 1 ? NUMBER : CAPTURED + index;
      type.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          field,
          values[index].getDescriptor(),
          null,
          null);
      code.loadThis();
      code.loadArg(index);
      code.putField(self, field, values[index]);
    }
    code.returnValue();
    code.endMethod();
  }

  private void writeFactory(ClassWriter type, Method factory, Method constructor) {
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_STATIC, factory, null, null, type);
    Type[] given = factory.getArgumentTypes();
    code.newInstance(self);
    code.dup();
    for (int index = 0; index < constructor.getArgumentTypes().length - 1; index++) {
      if (index < given.length - 1) {
        code.loadArg(index);
        code.valueOf(given[index]);
      } else {
        code.visitInsn(Opcodes.ACONST_NULL);
      }
    }
    code.loadArg(given.length - 1);
    code.invokeConstructor(self, constructor);
    code.returnValue();
    code.endMethod();
  }

  private void writeSwitch(ClassWriter type) {
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, type);
    Label[] cases =
        IntStream.range(0, size()).mapToObj(number -> new Label()).toArray(Label[]::new);
    code.loadThis();
    code.getField(self, NUMBER, Type.INT_TYPE);
    code.visitTableSwitchInsn(0, size() - 1, cases[size() - 1], cases);
    for (int number = 0; number < size(); number++) {
      code.mark(cases[number]);
      for (int index = 0; index < members.get(number).captures(); index++) {
        code.loadThis();
        code.getField(self, CAPTURED + index, OBJECT);
      }
      code.loadArgs();
      Handle bridge = members.get(number).bridge();
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          bridge.getOwner(),
          bridge.getName(),
          bridge.getDesc(),
          bridge.isInterface());
      code.returnValue();
    }
    code.endMethod();
  }
}
