package dev.synth.agent.weave;

import static dev.synth.agent.code.Bytecode.code;
import static dev.synth.agent.code.Bytecode.load;
import static dev.synth.agent.code.Bytecode.store;

import dev.synth.agent.code.Access;
import dev.synth.agent.code.Bytecode;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.agent.format.Mark;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Replaces the marks of one method, whose placement has been checked, with calls of hooks. */
final class MethodWeaver {
  private static final Type THROWABLE = Type.getObjectType(Bytecode.THROWABLE);

  private final MethodNode method;
  private final Listing listing;
  private final MonitorLink link;
  private final Helpers helpers;
  private final List<AbstractInsnNode> nodes;

  /**
   * For each hook that ends a read, the local that holds the monitor while such a read is open and
   * null otherwise. So a read that began before the monitor existed does not end on it.
   */
  private final Map<String, Integer> openReads = new LinkedHashMap<>();

  /** From here on, an exception that leaves the method must be reported to the monitor. */
  private final LabelNode covered = new LabelNode();

  private final int caller;
  private final boolean returnsCaller;

  MethodWeaver(MethodNode method, Listing listing, MonitorLink link, Helpers helpers) {
    this.method = method;
    this.listing = listing;
    this.link = link;
    this.helpers = helpers;
    nodes = Bytecode.instructions(method);
    caller = listing.has(Mark.Kind.ARRIVE) ? Bytecode.addLocal(method, Type.INT_TYPE) : -1;
    returnsCaller = listing.has(Mark.Kind.OPERATION);
  }

  void weave() {
    prepareReads();
    boolean isLocked = listing.has(Mark.Kind.LOCKED);
    for (int i = 0; i < nodes.size(); i++) {
      Instruction instruction = listing.at(i);
      AbstractInsnNode node = nodes.get(i);
      if (instruction.mark() != null) {
        method.instructions.insertBefore(node, replacement(instruction.mark()));
        method.instructions.remove(node);
      } else if (instruction.access() != null && !listing.isConstructor()) {
        method.instructions.insertBefore(node, announcement(instruction.access()));
      } else if (instruction.isReturn() && isLocked) {
        method.instructions.insertBefore(node, releaseAll());
      }
    }
    Mark arrival = listing.mark(Mark.Kind.ARRIVE);
    if (arrival != null) {
      addEscape(arrival.partner());
    } else if (!openReads.isEmpty()) {
      addRelease();
    }
  }

  private void prepareReads() {
    BitSet handlers = new BitSet();
    for (Instruction instruction : listing.instructions()) {
      Mark mark = instruction.mark();
      if (mark != null
          && (mark.kind() == Mark.Kind.READ || mark.kind() == Mark.Kind.LOCKED)
          && !openReads.containsKey(mark.partner())) {
        openReads.put(mark.partner(), Bytecode.addLocal(method, link.type()));
      }
      for (int handler : instruction.handlers()) {
        handlers.set(handler);
      }
    }
    if (!openReads.isEmpty()) {
      // Each new local is set by two instructions at the very start.
      method.instructions.insert(method.instructions.get(2 * openReads.size() - 1), covered);
    }
    if (listing.has(Mark.Kind.READ)) {
      for (int i = handlers.nextSetBit(0); i >= 0; i = handlers.nextSetBit(i + 1)) {
        method.instructions.insertBefore(nodes.get(i), releaseAll());
      }
    }
  }

  private InsnList replacement(Mark mark) {
    return switch (mark.kind()) {
      case CREATE -> link.create();
      case ARRIVE -> arrive(mark);
      case BIND -> bind(mark);
      case POINT, BEGIN, ATOMIC, END, LAND -> callWithCaller(mark.hook(), mark.operands());
      case READ, LOCKED -> beginRead(mark);
      case RELEASE -> release(mark.hook());
      case RESTRICTED -> join(link.require(listing.name()), link.call(mark.hook(), "()V"));
      case RANGE -> checkRange(mark);
      case OPERATION, CONDITION, FINISHED, HELPER, MODELLED -> new InsnList();
    };
  }

  private InsnList arrive(Mark mark) {
    return join(
        beneath(mark.operands(), join(link.require(listing.name()), MonitorLink.self())),
        link.call(mark.hook(), "(Ljava/lang/Object;" + mark.operands() + ")I"),
        store(Type.INT_TYPE, caller),
        covered);
  }

  private InsnList callWithCaller(String hook, String parameters) {
    InsnList code = beneath(parameters, join(link.load(), load(Type.INT_TYPE, caller)));
    return returnsCaller
        ? join(code, link.call(hook, "(I" + parameters + ")I"), store(Type.INT_TYPE, caller))
        : join(code, link.call(hook, "(I" + parameters + ")V"));
  }

  private InsnList bind(Mark mark) {
    return join(
        beneath(mark.operands(), code(MonitorLink.self())),
        link.supplier(mark.constants().get(0), mark.operands()));
  }

  /** Pushes values under those on top of the stack, which also stay in the first spare slots. */
  private InsnList beneath(String operands, InsnList pushes) {
    InsnList code = Bytecode.spill(types(operands), method.maxLocals);
    code.add(pushes);
    code.add(Bytecode.reload(types(operands), method.maxLocals));
    return code;
  }

  private static Type[] types(String descriptors) {
    return Type.getArgumentTypes("(" + descriptors + ")V");
  }

  private InsnList beginRead(Mark mark) {
    return join(
        link.load(),
        new InsnNode(Opcodes.DUP),
        link.callIfPresent(mark.hook(), ""),
        store(link.type(), slotOf(mark.partner())));
  }

  private InsnList release(String hook) {
    return code(
        load(link.type(), slotOf(hook)),
        new InsnNode(Opcodes.ACONST_NULL),
        store(link.type(), slotOf(hook)),
        link.callIfPresent(hook, ""));
  }

  private InsnList releaseAll() {
    InsnList code = new InsnList();
    for (String hook : openReads.keySet()) {
      code.add(release(hook));
    }
    return code;
  }

  private int slotOf(String endHook) {
    return Objects.requireNonNull(openReads.get(endHook), endHook);
  }

  private static InsnList checkRange(Mark mark) {
    return join(
        mark.operands().equals("J") ? new InsnList() : code(new InsnNode(Opcodes.I2L)),
        new LdcInsnNode(mark.constants().get(0)),
        new LdcInsnNode(Long.valueOf(mark.constants().get(1))),
        new LdcInsnNode(Long.valueOf(mark.constants().get(2))),
        MonitorLink.check("range", "JLjava/lang/String;JJ"));
  }

  /** What the monitor must hear just before an access: of a new value, or of a permitted call. */
  private InsnList announcement(Access access) {
    String permit = access.kind() == Access.Kind.CALL ? helpers.permit(access.member()) : null;
    if (permit != null && !listing.isBridge()) {
      return join(link.load(), link.callIfPresent(permit, ""));
    }
    String hook = access.kind() == Access.Kind.WRITE ? link.storeHook(access.member()) : null;
    if (hook == null) {
      return new InsnList();
    }
    String parameters = link.storeParameters(access.member());
    InsnList code = join(beneath(parameters, link.load()), link.callIfPresent(hook, parameters));
    code.add(Bytecode.reload(types(parameters), method.maxLocals));
    return code;
  }

  private void addEscape(String hook) {
    InsnList code = code(new InsnNode(Opcodes.DUP));
    code.add(callWithCaller(hook, THROWABLE.getDescriptor()));
    addLastHandler(Bytecode.withLocal(List.of(link.owner()), caller, Type.INT_TYPE), code);
  }

  private void addRelease() {
    List<Object> locals = List.of();
    for (int slot : openReads.values()) {
      locals = Bytecode.withLocal(locals, slot, link.type());
    }
    addLastHandler(locals, releaseAll());
  }

  /** Runs this code, and throws again, when no handler of the user's takes an exception. */
  private void addLastHandler(List<Object> locals, InsnList code) {
    LabelNode handler = new LabelNode();
    method.instructions.add(code(handler, Bytecode.frame(locals, List.of(Bytecode.THROWABLE))));
    method.instructions.add(join(code, new InsnNode(Opcodes.ATHROW)));
    method.tryCatchBlocks.add(new TryCatchBlockNode(covered, handler, handler, null));
  }

  private static InsnList join(InsnList first, AbstractInsnNode... rest) {
    first.add(code(rest));
    return first;
  }
}
