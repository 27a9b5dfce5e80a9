package dev.synth.processor.write.marking;

import dev.synth.agent.mark.MarkWriter;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Gives a class a private method for each {@code @When}, with the parameters that it can name. */
final class Conditions {
  private static final int ACCESS = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
  private static final String OBJECT = "java/lang/Object";

  private Conditions() {}

  /** The name of the condition of the method with this key. */
  static String name(String key) {
    return "synth$when$" + key;
  }

  static byte[] addTo(byte[] classFile, UserClass user) {
    if (user.methods().stream().allMatch(method -> method.when() == null)) {
      return classFile;
    }
    // A class of their own gets ASM to work out their frames, and to leave javac's alone.
    ClassWriter scratch =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          @Override
          protected String getCommonSuperClass(String one, String other) {
            // Values meet only after a cast to one type, so none that is used again comes here.
            return OBJECT;
          }
        };
    scratch.visit(Opcodes.V17, 0, user.binaryName().replace('.', '/'), null, OBJECT, null);
    for (Method method : user.methods()) {
      if (method.when() != null) {
        write(scratch, method, method.when());
      }
    }
    return MarkWriter.addConditions(classFile, scratch.toByteArray());
  }

  private static void write(ClassWriter type, Method method, Method.When when) {
    String name = name(method.key());
    String descriptor =
        Type.getMethodDescriptor(Type.BOOLEAN_TYPE, Type.getArgumentTypes(method.descriptor()));
    MethodVisitor body = type.visitMethod(ACCESS, name, descriptor, null, null);
    GeneratorAdapter out = new GeneratorAdapter(body, ACCESS, name, descriptor);
    out.visitCode();
    out.visitLineNumber(when.position().line(), out.mark());
    new Emitter(out).emit(when.code());
    out.returnValue();
    out.endMethod();
  }
}
