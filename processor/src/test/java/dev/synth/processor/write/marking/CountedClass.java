package dev.synth.processor.write.marking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.agent.weave.Weaver;
import dev.synth.processor.model.flow.Action;
import dev.synth.processor.model.flow.Footprint;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Variable;
import dev.synth.processor.read.source.Sources;
import dev.synth.processor.write.plan.Hook;
import dev.synth.processor.write.plan.MethodPlan;
import dev.synth.processor.write.plan.Site;
import dev.synth.processor.write.plan.WeavePlan;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A class {@code C}, whose first shared field is {@code int x}, compiled and marked for the {@link
 * CountingMonitor}. Every hook that could take a timeout or a condition does.
 */
final class CountedClass {
  private static final String IMPORTS =
      "import dev.synth.*; import java.util.*; import java.time.*;"
          + " import static dev.synth.processor.write.marking.CountingMonitor.note; ";

  private final Path folder;
  private final UserClass user;
  private final byte[] marked;

  CountedClass(Path folder, String source) throws IOException {
    this.folder = folder;
    Path file = Files.writeString(folder.resolve("C.java"), IMPORTS + source);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-nowarn", "-cp", classPath, file.toString()))
        .isZero();
    user = Sources.read(IMPORTS + source);
    marked = new ClassMarker(user, plan()).mark(Files.readAllBytes(folder.resolve("C.class")));
  }

  byte[] marked() {
    return marked.clone();
  }

  /** Weaves the class, calls its static {@code run}, and returns the trace. */
  String run() throws IOException, ReflectiveOperationException {
    Files.write(folder.resolve("C.class"), Weaver.weave(marked, null));
    CountingMonitor.takeTrace();
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      loader.loadClass("C").getMethod("run").invoke(null);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof LinkageError broken) {
        throw broken;
      }
      CountingMonitor.note(e.getCause().getClass().getSimpleName());
    }
    return CountingMonitor.takeTrace();
  }

  private WeavePlan plan() {
    return new WeavePlan(
        CountingMonitor.class.getName(),
        CountingMonitor.FINGERPRINT,
        List.of(new WeavePlan.Mirror(user.fields().get(0).variable(), "store")),
        user.methods().stream()
            .flatMap(it -> it.locals().stream())
            .filter(Variable::isRanged)
            .toList(),
        user.methods().stream().flatMap(it -> Stream.ofNullable(plan(it))).toList());
  }

  private MethodPlan plan(Method method) {
    if (method.role() == Method.Role.OPERATION) {
      return method.has(Method.Trait.ATOMIC)
          ? new MethodPlan.Atomic(
              method.key(), hook("arrive"), begin(method, method), "end", "escape")
          : stepped(method);
    } else if (method.role() == Method.Role.OBSERVER) {
      SortedMap<Integer, MethodPlan.Span> reads = new TreeMap<>();
      for (int i = 0; i < method.nodes().size(); i++) {
        reads.put(i, new MethodPlan.Span("read", "release"));
      }
      return new MethodPlan.Reading(method.key(), reads);
    }
    return method.has(Method.Trait.PRIVATE) || method.role() == Method.Role.FUNCTION
        ? null
        : new MethodPlan.Restricted(method.key(), "permit", "admit");
  }

  private MethodPlan stepped(Method method) {
    SortedMap<Integer, Site> sites = new TreeMap<>();
    for (int i = 0; i < method.nodes().size(); i++) {
      Node node = method.nodes().get(i);
      if (node.action() instanceof Action.Enter) {
        sites.put(i, new Site.Point(hook("point")));
      } else if (node.action() instanceof Action.Catch) {
        sites.put(i, new Site.Landing(hook("land")));
      } else if (Footprint.of(user, node.action()).isStep()) {
        Method guarded =
            Terms.within(node.action())
                .flatMap(
                    term ->
                        term instanceof Term.Call call
                            ? Stream.of(user.method(call.method()))
                            : Stream.empty())
                .findFirst()
                .orElse(method);
        sites.put(i, new Site.Step(begin(method, guarded), "end"));
      }
    }
    List<Hook> start = method.when() == null ? List.of() : List.of(begin(method, method));
    return new MethodPlan.Stepped(
        method.key(), hook("arrive"), start, sites, List.of(hook("finish")), "escape", true);
  }

  private static Hook begin(Method method, Method guarded) {
    List<Hook.Argument> arguments = new ArrayList<>();
    if (method.parameters().stream().anyMatch(it -> it.use() == Method.Parameter.Use.TIMEOUT)) {
      arguments.add(new Hook.Argument.Timeout());
    }
    if (guarded.when() != null) {
      arguments.add(new Hook.Argument.Condition(guarded.key()));
    }
    return new Hook("begin", arguments);
  }

  private static Hook hook(String name) {
    return new Hook(name, List.of());
  }
}
