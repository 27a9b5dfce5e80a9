package dev.synth.agent.weave;

import static dev.synth.agent.code.Bytecode.code;

import dev.synth.Granularity;
import dev.synth.agent.code.Bytecode;
import dev.synth.agent.code.Listing;
import dev.synth.agent.format.Mark;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.UnweavableException;
import dev.synth.internal.Checks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The members that weaving adds to a class, and the code that reaches the monitor through them. */
final class MonitorLink {
  static final String FIELD = "synth$monitor";
  private static final String FACTORY = "synth$create";
  private static final String CHECKS = Type.getInternalName(Checks.class);
  private static final String GRANULARITY = Type.getDescriptor(Granularity.class);
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String CLASS = "Ljava/lang/Class;";
  private static final String STRING = "Ljava/lang/String;";
  private static final String ERROR = "java/lang/LinkageError";
  private static final int HIDDEN = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;
  private static final Handle LAMBDA =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          "java/lang/invoke/LambdaMetafactory",
          "metafactory",
          "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
              + "Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;"
              + "Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/CallSite;",
          false);

  private final ClassNode owner;
  private final StoredPlan plan;
  private final Map<String, MethodNode> relays = new LinkedHashMap<>();

  MonitorLink(ClassNode owner, StoredPlan plan) {
    this.owner = owner;
    this.plan = plan;
  }

  String owner() {
    return owner.name;
  }

  Type type() {
    return Type.getObjectType(plan.monitor());
  }

  /** Pushes the monitor, or null if there is none yet. */
  InsnList load() {
    return code(self(), field(Opcodes.GETFIELD));
  }

  /** Pushes the monitor, and throws if there is none. */
  InsnList require(String method) {
    InsnList code = load();
    code.add(new LdcInsnNode(Type.getObjectType(owner.name)));
    code.add(new LdcInsnNode(method));
    code.add(check("hasMonitor", OBJECT + CLASS + STRING));
    code.add(load());
    return code;
  }

  /** Creates the monitor. */
  InsnList create() {
    return code(
        self(),
        self(),
        new MethodInsnNode(Opcodes.INVOKESPECIAL, owner.name, FACTORY, factoryDescriptor(), false),
        field(Opcodes.PUTFIELD));
  }

  AbstractInsnNode call(String hook, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKEVIRTUAL, plan.monitor(), hook, descriptor, false);
  }

  /** Turns the object and a condition's arguments into a supplier, as a lambda would. */
  AbstractInsnNode supplier(String condition, String parameters) {
    Type test = Type.getMethodType("()Z");
    return new InvokeDynamicInsnNode(
        "getAsBoolean",
        "(L" + owner.name + ";" + parameters + ")" + Mark.SUPPLIER,
        LAMBDA,
        test,
        new Handle(Opcodes.H_INVOKESPECIAL, owner.name, condition, "(" + parameters + ")Z", false),
        test);
  }

  /** Calls a hook unless the monitor is null. The test is in a relay, to keep callers straight. */
  AbstractInsnNode callIfPresent(String hook, String parameters) {
    String name = "synth$on$" + hook;
    String descriptor = "(" + plan.monitorDescriptor() + parameters + ")V";
    if (!relays.containsKey(name + descriptor)) {
      MethodNode relay = new MethodNode(HIDDEN | Opcodes.ACC_STATIC, name, descriptor, null, null);
      Label absent = new Label();
      relay.visitVarInsn(Opcodes.ALOAD, 0);
      relay.visitJumpInsn(Opcodes.IFNULL, absent);
      relay.instructions.add(Bytecode.reload(Type.getArgumentTypes(descriptor), 0));
      relay.instructions.add(call(hook, "(" + parameters + ")V"));
      relay.visitLabel(absent);
      relay.instructions.add(Bytecode.frame(List.of(), List.of()));
      relay.visitInsn(Opcodes.RETURN);
      relays.put(name + descriptor, relay);
    }
    return new MethodInsnNode(Opcodes.INVOKESTATIC, owner.name, name, descriptor, false);
  }

  /** The hook that hears of writes to a field, if the field is mirrored. */
  @Nullable String storeHook(String field) {
    int index = plan.mirrored().indexOf(field);
    return index < 0 ? null : plan.stores().get(index);
  }

  /** The parameters of a field's store hook. */
  String storeParameters(String field) {
    String descriptor = descriptorOf(field);
    return descriptor.startsWith("[") ? "I" + passed(descriptor.substring(1)) : passed(descriptor);
  }

  static AbstractInsnNode check(String name, String parameters) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, CHECKS, name, "(" + parameters + ")V", false);
  }

  /** Adds the members. Private and transient, they leave a default serialVersionUID as it was. */
  void addMembers(List<Listing> methods, @Nullable Granularity override) {
    int access = HIDDEN | Opcodes.ACC_FINAL | Opcodes.ACC_TRANSIENT;
    owner.fields.add(new FieldNode(access, FIELD, plan.monitorDescriptor(), null, null));
    MethodNode factory = new MethodNode(HIDDEN, FACTORY, factoryDescriptor(), null, null);
    Label missing = checkMonitor(factory);
    for (Listing method : methods) {
      if (method.has(Mark.Kind.MODELLED)) {
        checkNotOverridden(factory, method);
      }
    }
    checkEnums(factory);
    returnNewMonitor(factory);
    factory.visitLabel(missing);
    factory.instructions.add(Bytecode.frame(List.of(), List.of(ERROR)));
    factory.visitLdcInsn(Type.getObjectType(owner.name));
    String descriptor = "(L" + ERROR + ";" + CLASS + ")L" + ERROR + ";";
    factory.visitMethodInsn(Opcodes.INVOKESTATIC, CHECKS, "monitorMissing", descriptor, false);
    factory.visitInsn(Opcodes.ATHROW);
    owner.methods.add(factory);
    owner.methods.addAll(relays.values());
    GranularityChoice.set(owner, override);
  }

  /** Returns the handler for a monitor whose constants cannot be read. */
  private Label checkMonitor(MethodNode factory) {
    Label start = new Label();
    Label end = new Label();
    Label missing = new Label();
    factory.visitTryCatchBlock(start, end, missing, ERROR);
    factory.visitLabel(start);
    factory.visitFieldInsn(Opcodes.GETSTATIC, plan.monitor(), "FORMAT", "I");
    factory.visitFieldInsn(Opcodes.GETSTATIC, plan.monitor(), "FINGERPRINT", STRING);
    factory.visitLabel(end);
    factory.visitLdcInsn(plan.fingerprint());
    factory.visitLdcInsn(Type.getObjectType(owner.name));
    factory.instructions.add(check("monitorMatches", "I" + STRING + STRING + CLASS));
    return missing;
  }

  private void checkEnums(MethodNode factory) {
    for (StoredPlan.Enumeration type : plan.enums()) {
      factory.visitLdcInsn(Type.getObjectType(type.name()));
      factory.visitLdcInsn(type.constants());
      factory.visitLdcInsn(Type.getObjectType(owner.name));
      factory.instructions.add(check("enumMatches", CLASS + STRING + CLASS));
    }
  }

  private void checkNotOverridden(MethodNode factory, Listing method) {
    String signature = method.signature();
    factory.instructions.add(self());
    factory.visitLdcInsn(Type.getObjectType(owner.name));
    factory.visitLdcInsn(method.name());
    factory.visitLdcInsn(signature.substring(signature.indexOf('(') + 1, signature.indexOf(')')));
    factory.instructions.add(check("notOverridden", OBJECT + CLASS + STRING + STRING));
  }

  private void returnNewMonitor(MethodNode factory) {
    factory.instructions.add(self());
    factory.instructions.add(GranularityChoice.call(owner));
    StringBuilder parameters = new StringBuilder(OBJECT + GRANULARITY);
    for (String field : plan.mirrored()) {
      factory.instructions.add(self());
      factory.visitFieldInsn(Opcodes.GETFIELD, owner.name, field, descriptorOf(field));
      parameters.append(passed(descriptorOf(field)));
    }
    String descriptor = "(" + parameters + ")" + plan.monitorDescriptor();
    factory.visitMethodInsn(Opcodes.INVOKESTATIC, plan.monitor(), "create", descriptor, false);
    factory.visitInsn(Opcodes.ARETURN);
  }

  String descriptorOf(String name) {
    for (FieldNode field : owner.fields) {
      if (field.name.equals(name)) {
        return field.desc;
      }
    }
    throw new UnweavableException("its @Shared field " + name + " has been renamed or removed");
  }

  /** The type that the monitor takes a field's value as. */
  private static String passed(String descriptor) {
    return switch (descriptor.charAt(0)) {
      case 'Z', 'J' -> descriptor;
      case 'L' -> "Ljava/lang/Enum;";
      case '[' -> OBJECT;
      default -> "I";
    };
  }

  private String factoryDescriptor() {
    return "()" + plan.monitorDescriptor();
  }

  private AbstractInsnNode field(int opcode) {
    return new FieldInsnNode(opcode, owner.name, FIELD, plan.monitorDescriptor());
  }

  static AbstractInsnNode self() {
    return new VarInsnNode(Opcodes.ALOAD, 0);
  }
}
