package dev.synth.processor.write.plan;

/** The hooks at one node of a stepped method. Unless it says otherwise, a hook may throw. */
public sealed interface Site {
  /**
   * At an {@code Enter}, a {@code Leave} or a {@code Loop}: {@code void (int caller,
   * arguments...)}, each time that control passes, under the node's own handlers.
   */
  record Point(Hook hook) implements Site {}

  /**
   * A node that accesses shared state. On every path through the node, {@code begin} is called
   * once, before the first access, and {@code end} once, after the last; on a path with no access
   * they are called one after the other. If an exception comes between them, {@code end} is not
   * called: the next {@link Landing}, or the method's escape, ends the step.
   *
   * @param begin {@code void (int caller, arguments...)}
   * @param end {@code void (int caller)}, which does not throw
   */
  record Step(Hook begin, String end) implements Site {}

  /**
   * An {@code Evaluate} of an assignment to a local that a spec names, with no shared access:
   * {@code void (int caller, arguments...)}, just before the instruction that stores it.
   */
  record Store(Hook hook) implements Site {}

  /**
   * At a {@code Catch}: {@code void (int caller, Throwable, arguments...)}, before any other code
   * of the handler. It does not throw.
   */
  record Landing(Hook hook) implements Site {}
}
