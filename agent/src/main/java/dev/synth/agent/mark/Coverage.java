package dev.synth.agent.mark;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Puts stretches of inserted code under exactly the handlers that they ask for. A hook on an edge
 * into or out of a try block often lies on the wrong side of the block's range.
 */
final class Coverage {
  /** A handler, and the types that it catches, where null stands for all. */
  private record Catcher(LabelNode label, Set<@Nullable String> types) {}

  private record Stretch(LabelNode start, LabelNode end, List<Catcher> catchers) {}

  private final MethodNode method;
  private final List<Stretch> stretches = new ArrayList<>();

  Coverage(MethodNode method) {
    this.method = method;
  }

  /** Asks for this. No code may have been put before the handlers' first instructions yet. */
  void request(LabelNode start, LabelNode end, List<AbstractInsnNode> handlers) {
    stretches.add(new Stretch(start, end, handlers.stream().map(this::catcher).toList()));
  }

  private Catcher catcher(AbstractInsnNode handler) {
    LabelNode first = null;
    String expected = null;
    Set<@Nullable String> types = new LinkedHashSet<>();
    for (var at = handler.getPrevious(); at != null && at.getOpcode() < 0; at = at.getPrevious()) {
      if (at instanceof FrameNode frame) {
        expected = (String) frame.stack.get(0);
      } else if (at instanceof LabelNode label) {
        first = label;
        method.tryCatchBlocks.stream()
            .filter(block -> block.handler == label)
            .forEach(block -> types.add(block.type));
      }
    }
    if (first == null) {
      throw new IllegalArgumentException("no handler starts at the given instruction");
    }
    if (types.isEmpty()) {
      // A try that only jumps has no entries, so only its handler's frame says what it catches.
      types.add(expected);
    }
    return new Catcher(first, types);
  }

  /** Rewrites the exception table, once all code is in place. */
  void apply() {
    for (Stretch stretch : stretches) {
      List<TryCatchBlockNode> blocks = new ArrayList<>();
      for (TryCatchBlockNode block : method.tryCatchBlocks) {
        blocks.add(block);
        if (indexOf(block.start) < indexOf(stretch.start())
            && indexOf(stretch.end()) < indexOf(block.end)) {
          blocks.add(new TryCatchBlockNode(stretch.end(), block.end, block.handler, block.type));
          block.end = stretch.start();
        }
      }
      for (Catcher catcher : stretch.catchers()) {
        for (String type : catcher.types()) {
          blocks.add(new TryCatchBlockNode(stretch.start(), stretch.end(), catcher.label(), type));
        }
      }
      method.tryCatchBlocks = blocks;
    }
    method.tryCatchBlocks.removeIf(Coverage::isEmpty);
  }

  private static boolean isEmpty(TryCatchBlockNode block) {
    AbstractInsnNode at = block.start;
    while (at != block.end && at.getOpcode() < 0) {
      at = at.getNext();
    }
    return at == block.end;
  }

  private int indexOf(LabelNode label) {
    return method.instructions.indexOf(label);
  }
}
