package dev.synth.processor.write.plan;

import java.util.List;
import java.util.SortedMap;

/** The hooks of one method. A method without a plan has none, apart from its store hooks. */
public sealed interface MethodPlan {
  /** The method's key. */
  String method();

  /**
   * A method whose statements are steps.
   *
   * @param arrive {@code int (Object owner, arguments...)}, called first, under no handler
   * @param start called next, in order, as points at the method's first line
   * @param sites by node index
   * @param finish called at every {@code Return}, in order, as points
   * @param escape {@code void (int caller, Throwable)}, called when an exception leaves the method
   *     after {@code arrive} has returned, whether the user's code or a hook threw it
   * @param returnsCaller whether every hook that takes the caller returns an {@code int}, which is
   *     the caller from then on. An operation keeps its position there, and so allocates nothing.
   */
  record Stepped(
      String method,
      Hook arrive,
      List<Hook> start,
      SortedMap<Integer, Site> sites,
      List<Hook> finish,
      String escape,
      boolean returnsCaller)
      implements MethodPlan {}

  /**
   * An atomic operation, whose whole body is atomic code. The hooks have the signatures of a {@link
   * Stepped} plan that returns the caller.
   *
   * @param begin called right after {@code arrive}
   * @param end called just before every return instruction
   * @param escape called if anything after {@code arrive} throws
   */
  record Atomic(String method, Hook arrive, Hook begin, String end, String escape)
      implements MethodPlan {}

  /**
   * A method that reads shared state from outside. For each node that does, {@code begin} comes
   * before its first access and {@code end} after its last, or as an exception leaves that span.
   * Both are {@code void ()}, and neither throws.
   */
  record Reading(String method, SortedMap<Integer, Span> reads) implements MethodPlan {}

  /** An atomic helper that anyone may call, because it writes no shared state. */
  record Locked(String method, Span wholeCall) implements MethodPlan {}

  /**
   * A helper that writes shared state and that other classes could call. It starts with {@code
   * admit}, which throws unless {@code permit} came just before, as it does at every call from a
   * step or from atomic code. Both are {@code void ()}.
   */
  record Restricted(String method, String permit, String admit) implements MethodPlan {}

  /** The two hooks around a read. */
  record Span(String begin, String end) {}
}
