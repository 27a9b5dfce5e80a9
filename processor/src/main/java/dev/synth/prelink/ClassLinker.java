package dev.synth.prelink;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Replaces one class's {@code invokedynamic} instructions with plain calls. A call has the same
 * effect on the stack, so the class's frames stay right. It leaves alone what it does not know:
 * serializable lambdas, string concatenation and a record's {@code toString}.
 */
final class ClassLinker extends ClassVisitor {
  private static final String LAMBDAS = "java/lang/invoke/LambdaMetafactory.metafactory";
  private static final String RECORDS = "java/lang/runtime/ObjectMethods.bootstrap";

  private final LambdaGroups groups;
  private final List<Runnable> additions = new ArrayList<>();
  private String host = "";
  private boolean isInterface;

  ClassLinker(ClassVisitor next, LambdaGroups groups) {
    super(Opcodes.ASM9, next);
    this.groups = groups;
  }

  boolean hasChanged() {
    return !additions.isEmpty();
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    host = name;
    isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    return new MethodVisitor(
        api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
      @Override
      public void visitInvokeDynamicInsn(
          String called, String type, Handle bootstrap, Object... arguments) {
        String linker = bootstrap.getOwner() + "." + bootstrap.getName();
        if (linker.equals(LAMBDAS)) {
          link(Lambda.of(called, type, arguments), mv);
        } else if (linker.equals(RECORDS) && !called.equals("toString")) {
          link(new Method(called + "$linked", type), RecordMethods.of(arguments), mv);
        } else {
          super.visitInvokeDynamicInsn(called, type, bootstrap, arguments);
        }
      }
    };
  }

  /** The bridge stays in this class, where the lambda's target is sure to be accessible. */
  private void link(Lambda lambda, MethodVisitor site) {
    Method bridge = lambda.bridge("lambda$linked$" + additions.size());
    add(bridge, lambda::writeBridge);
    groups.of(host, lambda).link(lambda, handle(bridge), site);
  }

  private void link(Method method, RecordMethods record, MethodVisitor site) {
    add(
        method,
        method.getReturnType().equals(Type.INT_TYPE) ? record::writeHashCode : record::writeEquals);
    site.visitMethodInsn(
        Opcodes.INVOKESTATIC, host, method.getName(), method.getDescriptor(), false);
  }

  private Handle handle(Method method) {
    return new Handle(
        Opcodes.H_INVOKESTATIC, host, method.getName(), method.getDescriptor(), isInterface);
  }

  private void add(Method method, Consumer<GeneratorAdapter> body) {
    int access =
        Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC | (isInterface ? Opcodes.ACC_PUBLIC : 0);
    additions.add(
        () -> {
          GeneratorAdapter code = new GeneratorAdapter(access, method, null, null, cv);
          body.accept(code);
          code.endMethod();
        });
  }

  @Override
  public void visitEnd() {
    additions.forEach(Runnable::run);
    super.visitEnd();
  }
}
