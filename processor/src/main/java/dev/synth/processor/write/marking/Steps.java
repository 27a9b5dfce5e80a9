package dev.synth.processor.write.marking;

import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Listing;
import dev.synth.agent.format.Mark;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.Placement;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.write.plan.Hook;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Marks the sites of a stepped method, given where its nodes are. */
final class Steps {
  private final Alignment alignment;
  private final Listing code;
  private final Slots slots;
  private final Anchors anchors;
  private final MethodPlan.Stepped plan;
  private final Parameters parameters;
  private final Routes routes;
  private final Placement placement = new Placement();

  Steps(Alignment alignment, Anchors anchors, MethodPlan.Stepped plan) {
    this.alignment = alignment;
    slots = new Slots(alignment);
    this.anchors = anchors;
    this.plan = plan;
    code = alignment.code();
    parameters = new Parameters(alignment.method(), code);
    routes = new Routes(alignment, node -> plan.sites().get(node) instanceof Site.Point);
  }

  Placement place() {
    plan.sites().forEach(this::requireCode);
    markEntry();
    alignment.stretches().forEach(this::markCode);
    return placement;
  }

  private void requireCode(int node, Site site) {
    if (!(site instanceof Site.Point) && !alignment.stretches().containsKey(node)) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          alignment.node(node).position(),
          "setting this local is a step, but javac emits no code for a constant. Remove 'final'");
    }
  }

  private void markEntry() {
    int line = alignment.method().position().line();
    Hook arrive = plan.arrive();
    if (plan.returnsCaller()) {
      placement.atEntry(Insertion.of(Mark.Kind.OPERATION));
    }
    placement.atEntry(
        Insertion.of(Mark.Kind.ARRIVE, arrive.name(), plan.escape())
            .with(operands(arrive, 0, false))
            .onLine(line));
    plan.start().forEach(hook -> placement.atEntry(call(hook, 0).onLine(line)));
    routes.pointsFrom(0).forEach(point -> placement.atEntry(point(point)));
  }

  private void markCode(int node, Stretch stretch) {
    Site site = plan.sites().get(node);
    if (site instanceof Site.Step step) {
      markStep(node, stretch, step);
    } else if (site instanceof Site.Store store) {
      placement.addBefore(
          stretch.last(),
          Insertion.of(Mark.Kind.POINT, store.hook().name())
              .with(operands(store.hook(), node, true)));
    } else if (site instanceof Site.Landing landing) {
      List<Insertion.Operand> operands = new ArrayList<>(operands(landing.hook(), node, false));
      operands.add(0, new Insertion.Stored("Ljava/lang/Throwable;"));
      placement.addBefore(
          stretch.start(),
          Insertion.of(Mark.Kind.LAND, landing.hook().name())
              .with(operands)
              .under(alignment.handlers(node)));
    }
    if (alignment.node(node).action() instanceof Action.Return) {
      plan.finish()
          .forEach(hook -> placement.addBefore(stretch.last(), call(hook, node).under(List.of())));
      placement.addBefore(stretch.last(), Insertion.of(Mark.Kind.FINISHED));
    }
    for (Edge exit : stretch.exits(code)) {
      routes.pointsAlong(node, exit).forEach(point -> placement.addAlong(exit, point(point)));
    }
  }

  private void markStep(int node, Stretch stretch, Site.Step step) {
    Span span = new Span(code, stretch, anchors);
    for (Hook.Argument argument : step.begin().arguments()) {
      if (argument instanceof Hook.Argument.Condition condition
          && !condition.method().equals(plan.method())) {
        requireCallFirst(node, span, condition.method());
      }
    }
    if (step.begin().arguments().stream().anyMatch(Steps::isOnStack) && !span.hasSingleStart()) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          alignment.node(node).position(),
          "this step can start in more than one way. Compute its index and value in locals first");
    }
    span.markStep(
        Insertion.of(Mark.Kind.BEGIN, step.begin().name(), step.end())
            .with(operands(step.begin(), node, true)),
        Insertion.of(Mark.Kind.END, step.end()),
        placement);
  }

  private static boolean isOnStack(Hook.Argument argument) {
    return argument instanceof Hook.Argument.Index || argument instanceof Hook.Argument.Stored;
  }

  /** A helper's condition needs its arguments, which are on the stack only just before the call. */
  private void requireCallFirst(int node, Span span, String helper) {
    if (!span.hasSingleStart() || !anchors.isCallOf(helper, span.firstAccess())) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          alignment.node(node).position(),
          "this step must start with the call that waits for a @When. Compute its arguments in"
              + " locals first, and make the call a statement of its own");
    }
  }

  private Insertion point(int node) {
    Site.Point site = (Site.Point) Objects.requireNonNull(plan.sites().get(node));
    return call(site.hook(), node)
        .onLine(alignment.node(node).position().line())
        .under(alignment.handlers(node));
  }

  private Insertion call(Hook hook, int node) {
    return Insertion.of(Mark.Kind.POINT, hook.name()).with(operands(hook, node, false));
  }

  /** The values for a hook, which stands either within its node's code or ahead of it. */
  private List<Insertion.Operand> operands(Hook hook, int node, boolean isWithin) {
    List<Insertion.Operand> operands = new ArrayList<>();
    for (Hook.Argument argument : hook.arguments()) {
      if (argument instanceof Hook.Argument.Local local) {
        String descriptor = Slots.descriptor(local.variable().type());
        int slot = slots.before(node, local.variable());
        operands.add(
            isWithin && changesEarly(alignment.stretch(node), slot)
                ? new Insertion.Snapshot(descriptor, slot, alignment.stretch(node).start())
                : new Insertion.Local(descriptor, slot));
      } else if (argument instanceof Hook.Argument.Index) {
        operands.add(new Insertion.Index());
      } else if (argument instanceof Hook.Argument.Stored stored) {
        operands.add(new Insertion.Stored(Slots.descriptor(stored.type())));
      } else if (argument instanceof Hook.Argument.Condition condition) {
        operands.add(parameters.condition(condition.method()));
      } else {
        operands.add(parameters.timeout());
      }
    }
    return operands;
  }

  private boolean changesEarly(Stretch stretch, int slot) {
    return !stretch.withoutLast().storesTo(slot, code).isEmpty();
  }
}
