package dev.synth.processor.write.marking;

import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.SharedField;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Type;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.write.plan.Hook;
import dev.synth.processor.write.plan.Hook.Argument;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.Site;
import dev.synth.processor.write.plan.WeavePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A plan with a hook wherever there can be one, and a monitor that reports each to the {@link
 * Probe}. A local named {@code t} counts as one that a spec names, and every step is passed it.
 */
final class TracingPlan {
  private final UserClass user;
  private final StringBuilder members = new StringBuilder();
  private final WeavePlan plan;
  private int hooks;

  TracingPlan(UserClass user) {
    this.user = user;
    List<WeavePlan.Mirror> mirrors = user.fields().stream().map(this::mirror).toList();
    List<Variable> ranged =
        user.methods().stream()
            .flatMap(method -> method.locals().stream())
            .filter(Variable::isRanged)
            .toList();
    List<MethodPlan> methods = new ArrayList<>();
    user.methods().forEach(method -> plan(method, methods));
    plan =
        new WeavePlan(
            user.binaryName().replace('$', '_') + "_Monitor", "print", mirrors, ranged, methods);
  }

  WeavePlan plan() {
    return plan;
  }

  String monitorSource() {
    int dot = plan.monitor().lastIndexOf('.');
    StringBuilder values = new StringBuilder();
    for (SharedField field : user.fields()) {
      Variable variable = field.variable();
      values.append(
          ", " + (variable.isArray() ? "Object" : name(variable.type())) + " " + variable);
    }
    return """
        %s import static dev.synth.processor.write.marking.Probe.*;
        final class %2$s {
          static final int FORMAT = 1;
          static final String FINGERPRINT = "print";
          static %2$s create(Object owner, dev.synth.Granularity override%3$s) {
            note("create");
            return new %2$s();
          }
          int arrive(Object owner) { note("arrive"); return 0; }
          void finish(int caller) { note("finish"); }
          void escape(int caller, Throwable thrown) { note("escape"); }
          void land(int caller, Throwable thrown) { note("land"); }
          void end(int caller) { note("end"); }
          void read() { note("read"); }
          void release() { note("release"); }
          void permit() { note("permit"); }
          void admit() { note("admit"); }
        %4$s}
        """
        .formatted(
            dot < 0 ? "" : "package " + plan.monitor().substring(0, dot) + ";",
            plan.monitor().substring(dot + 1),
            values,
            members);
  }

  private WeavePlan.Mirror mirror(SharedField field) {
    Variable variable = field.variable();
    members.append(
        "void store_%s(%s%s value) { note(\"%1$s=\" + value); }\n"
            .formatted(variable, variable.isArray() ? "int index, " : "", name(variable.type())));
    return new WeavePlan.Mirror(variable, "store_" + variable);
  }

  private void plan(Method method, List<MethodPlan> plans) {
    boolean isPrivate = method.has(Method.Trait.PRIVATE);
    switch (method.role()) {
      case THREAD, OPERATION -> plans.add(stepped(method));
      case FUNCTION, OBSERVER -> {
        SortedMap<Integer, MethodPlan.Span> reads = new TreeMap<>();
        for (int i = 0; i < method.nodes().size(); i++) {
          reads.put(i, new MethodPlan.Span("read", "release"));
        }
        if (!isPrivate || method.role() == Method.Role.OBSERVER) {
          plans.add(new MethodPlan.Reading(method.key(), reads));
        }
      }
      default -> {
        if (!isPrivate) {
          plans.add(new MethodPlan.Restricted(method.key(), "permit", "admit"));
        }
      }
    }
  }

  private MethodPlan stepped(Method method) {
    List<Argument> named =
        method.locals().stream()
            .filter(local -> local.name().equals("t"))
            .<Argument>map(Argument.Local::new)
            .toList();
    SortedMap<Integer, Site> sites = new TreeMap<>();
    for (int i = 0; i < method.nodes().size(); i++) {
      Site site = site(method.nodes().get(i), named);
      if (site != null) {
        sites.put(i, site);
      }
    }
    List<Hook> finish = List.of(new Hook("finish", List.of()));
    return new MethodPlan.Stepped(
        method.key(), new Hook("arrive", List.of()), List.of(), sites, finish, "escape", false);
  }

  private Site site(Node node, List<Argument> named) {
    Action action = node.action();
    if (action instanceof Action.Enter enter) {
      return new Site.Point(hook("enter " + enter.label(), named));
    } else if (action instanceof Action.Leave leave) {
      return new Site.Point(hook("leave " + leave.label(), named));
    } else if (action instanceof Action.Loop) {
      return new Site.Point(hook("loop", List.of()));
    } else if (action instanceof Action.Catch) {
      boolean isUsers = node.text().startsWith("catch") || node.text().equals("finally");
      return isUsers ? new Site.Landing(new Hook("land", List.of())) : null;
    }
    List<Argument> arguments = new ArrayList<>(named);
    Term.Assign assign = Terms.of(action).orElse(null) instanceof Term.Assign whole ? whole : null;
    if (!new Anchors(user, List.of()).accesses(action).isEmpty()) {
      if (assign != null
          && assign.target() instanceof Term.Index element
          && assign.operator() == null
          && assign.value() instanceof Term.Opaque) {
        arguments.addAll(
            List.of(new Argument.Index(), new Argument.Stored(element.array().type())));
      }
      return new Site.Step(hook("begin", arguments), "end");
    }
    if (assign != null
        && assign.target() instanceof Term.Use use
        && use.variable().name().equals("t")) {
      arguments.add(new Argument.Stored(use.variable().type()));
      return new Site.Store(hook("store", arguments));
    }
    return null;
  }

  private Hook hook(String event, List<Argument> arguments) {
    String name = "hook" + hooks++;
    StringBuilder parameters = new StringBuilder("int caller");
    StringBuilder text = new StringBuilder('"' + event + '"');
    for (int i = 0; i < arguments.size(); i++) {
      parameters.append(", " + name(typeOf(arguments.get(i))) + " v" + i);
      text.append(" + \" \" + v" + i);
    }
    members.append("void %s(%s) { hook(%s); }\n".formatted(name, parameters, text));
    return new Hook(name, arguments);
  }

  private static Type typeOf(Argument argument) {
    if (argument instanceof Argument.Local local) {
      return local.variable().type();
    }
    return argument instanceof Argument.Stored stored ? stored.type() : Type.INT;
  }

  private static String name(Type type) {
    if (type instanceof Type.Enumeration) {
      return "Enum<?>";
    }
    return type == Type.BOOLEAN || type == Type.LONG ? type.toString() : "int";
  }
}
