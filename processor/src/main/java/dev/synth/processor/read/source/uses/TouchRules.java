package dev.synth.processor.read.source.uses;

import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.Problems;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Refuses each use of shared state that the model would not see, or where no hook can go. */
public final class TouchRules {
  private final CallGraph graph;

  public TouchRules(CallGraph graph) {
    this.graph = graph;
  }

  public void check(Problems problems) {
    for (Touch touch : graph.touches()) {
      String objection =
          touch.target() instanceof ExecutableElement ? toCall(touch) : toAccess(touch);
      if (objection != null) {
        problems.refuse(touch.tree(), objection);
      }
    }
  }

  private @Nullable String toAccess(Touch touch) {
    String field = "the shared field `" + touch.name() + "`";
    Touch.Owner owner = touch.setting().owner();
    ExecutableElement method = touch.setting().method();
    boolean writes = touch.kind() == Touch.Kind.WRITE;
    if (owner == Touch.Owner.CLOSURE || owner == Touch.Owner.STRANGER || !touch.onThis()) {
      return field
          + (writes ? " is written " : " is used ")
          + outsider(touch)
          + (writes
              ? "; write it in a thread method, an operation or an @Atomic method of its own object"
              : "; call a getter, or copy it to a local first");
    } else if (touch.kind() == Touch.Kind.ESCAPE) {
      return ("the shared array `%1$s` is used as a value, through which it could change unseen;"
              + " use its elements, `%1$s.length` or `%1$s.clone()`")
          .formatted(touch.name());
    } else if (writes && owner == Touch.Owner.DELEGATING_CONSTRUCTOR) {
      return field
          + " is written after this(...) has finished the object; pass the value to the other"
          + " constructor";
    } else if (writes && method != null && !Mark.isEntry(method) && !graph.isAtomicCode(method)) {
      return ("`%s` writes %s outside any step; make it an @Operation, or an @Atomic helper that"
              + " thread methods call")
          .formatted(method.getSimpleName(), field);
    }
    return toCover(touch, field);
  }

  private @Nullable String toCall(Touch touch) {
    Element callee = touch.target();
    String name = "`" + touch.name() + "`";
    ExecutableElement caller = touch.onThis() ? touch.setting().method() : null;
    boolean fromAtomic = caller != null && graph.isAtomicCode(caller);
    boolean fromModel = fromAtomic || (caller != null && Mark.isEntry(caller));
    if (graph.needsStep(callee) && !fromModel) {
      return ("%s %s, so only a step or atomic code can call it, but it is used %s; call it from"
              + " a thread method, an operation or an @Atomic method of its own object")
          .formatted(
              name,
              Mark.WHEN.isOn(callee) ? "waits for its @When" : "writes shared state",
              outsider(touch));
    } else if (graph.needsStep(callee) && !fromAtomic && !Mark.ATOMIC.isOn(callee)) {
      return name + " writes shared state and is called outside atomic code; annotate it @Atomic";
    } else if (fromModel && Mark.THREAD_METHOD.isOn(callee)) {
      return ("the thread method %s is called by a thread that is already in this object; call it"
              + " from a thread of its own, or move the common code to a helper")
          .formatted(name);
    } else if (fromModel && graph.hidesThreadMethod(callee)) {
      return name
          + " calls a thread method of this object, whose steps would be hidden from the model"
          + " here; call it from outside, or use an @Atomic helper";
    } else if (fromAtomic && (Mark.OPERATION.isOn(callee) || graph.hidesEntry(callee))) {
      return name
          + (Mark.OPERATION.isOn(callee) ? " is" : " calls")
          + " an operation of this object, which cannot wait within atomic code; move the common"
          + " code to a private helper, and call that from both";
    } else if (Mark.isEntry(callee) && touch.onThis() && isConstruction(touch)) {
      return name
          + " is called during construction, before the object has a monitor; set the fields"
          + " directly, or call it afterwards";
    } else if (caller == null || graph.role(callee).isEmpty() || Mark.isEntry(callee)) {
      return null;
    } else if (touch.kind() == Touch.Kind.UNSURE_CALL) {
      return ("cannot tell which overload of %s this calls, and one of them uses shared state; cast"
              + " the arguments to the parameters' types, or give the methods different names")
          .formatted(name);
    }
    return toCover(touch, "the call of " + name);
  }

  private static @Nullable String toCover(Touch touch, String what) {
    ExecutableElement method = touch.setting().method();
    if (method == null) {
      return null;
    }
    boolean stepped = Mark.isEntry(method) && !Mark.ATOMIC.isOn(method);
    return switch (touch.setting().cover()) {
      case NONE -> null;
      case HIDDEN ->
          what
              + " is inside a switch that cannot be modelled; use a local, a switch statement on"
              + " constants, or a switch expression whose arms are expressions, with default last";
      case ASSERT ->
          stepped
              ? what + " would be a step only when assertions are on; assert on a local copy"
              : null;
      case SYNCHRONIZED ->
          stepped
              ? what
                  + " is a step inside `synchronized`, and could wait while holding that lock;"
                  + " move it out of the block"
              : null;
    };
  }

  /** After {@code this(...)} the monitor exists, and an operation is open to any caller. */
  private static boolean isConstruction(Touch touch) {
    return touch.setting().owner() == Touch.Owner.CONSTRUCTION
        || (touch.setting().owner() == Touch.Owner.DELEGATING_CONSTRUCTOR
            && !Mark.OPERATION.isOn(touch.target()));
  }

  private static String outsider(Touch touch) {
    ExecutableElement method = touch.setting().method();
    if (touch.kind() == Touch.Kind.REFERENCE) {
      return "in a method reference";
    } else if (touch.setting().owner() == Touch.Owner.CLOSURE) {
      return "in a lambda or a local class";
    } else if (touch.setting().owner() == Touch.Owner.STRANGER) {
      return "in another class";
    } else if (!touch.onThis()) {
      return "on another instance";
    }
    return method == null ? "during construction" : "in `" + method.getSimpleName() + "`";
  }
}
