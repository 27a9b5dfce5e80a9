package dev.synth.processor.read.source.uses;

import dev.synth.processor.model.flow.Method.Role;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.declarations.Subject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** What each method does to shared state, itself and through its calls on the same object. */
public final class CallGraph {
  private final Map<Element, List<Element>> callers = new HashMap<>();
  private final Map<Element, List<Element>> callees = new HashMap<>();
  private final List<Touch> touches;
  private final Set<Element> touching;
  private final Set<Element> writing;
  private final Set<Element> entering;
  private final Set<Element> startingThreads;
  private final Set<Element> waiting;
  private final Set<Element> atomicCode;

  public CallGraph(Subject subject) {
    touches = Survey.of(subject);
    List<Element> accessors = new ArrayList<>();
    List<Element> writers = new ArrayList<>();
    List<Element> enterers = new ArrayList<>();
    List<Element> starters = new ArrayList<>();
    for (Touch touch : touches) {
      ExecutableElement method = touch.setting().method();
      if (method == null || !touch.onThis()) {
        continue;
      }
      if (!touch.isCall()) {
        accessors.add(method);
        if (touch.kind() == Touch.Kind.WRITE) {
          writers.add(method);
        }
      } else if (Mark.isEntry(touch.target())) {
        enterers.add(method);
        if (Mark.THREAD_METHOD.isOn(touch.target())) {
          starters.add(method);
        }
      } else {
        callers.computeIfAbsent(touch.target(), key -> new ArrayList<>()).add(method);
        callees.computeIfAbsent(method, key -> new ArrayList<>()).add(touch.target());
      }
    }
    touching = closure(accessors, callers, method -> true);
    writing = closure(writers, callers, method -> true);
    entering = closure(enterers, callers, method -> !Mark.ATOMIC.isOn(method));
    startingThreads = closure(starters, callers, method -> !Mark.ATOMIC.isOn(method));
    waiting =
        closure(subject.methods().stream().filter(Mark.WHEN::isOn).toList(), callers, it -> true);
    atomicCode =
        closure(
            subject.methods().stream().filter(Mark.ATOMIC::isOn).toList(),
            callees,
            writing::contains);
  }

  List<Touch> touches() {
    return touches;
  }

  /** Whether it is {@code @Atomic}, or a writer that atomic code calls. */
  boolean isAtomicCode(Element method) {
    return atomicCode.contains(method);
  }

  /** Whether it is a helper that may run only within a step. */
  boolean needsStep(Element method) {
    return !Mark.isEntry(method)
        && isAtomicCode(method)
        && (writing.contains(method) || Mark.WHEN.isOn(method));
  }

  /** Whether it is a plain method that leads to a call of a thread method or an operation. */
  boolean hidesEntry(Element method) {
    return entering.contains(method) && !Mark.isEntry(method) && !isAtomicCode(method);
  }

  /** Whether it is a plain method that leads to a call of a thread method. */
  boolean hidesThreadMethod(Element method) {
    return hidesEntry(method) && startingThreads.contains(method);
  }

  /** Whether it writes shared state, itself or through its calls. */
  public boolean writes(Element method) {
    return writing.contains(method);
  }

  /** Whether a call of it may be held, at its own start or further in. */
  public boolean mayWait(Element method) {
    return Mark.isEntry(method) || entering.contains(method) || waiting.contains(method);
  }

  /** Its role, unless it is a {@code FUNCTION}, which only its code can show. */
  public Optional<Role> role(Element method) {
    if (Mark.isEntry(method)) {
      return Optional.of(Mark.THREAD_METHOD.isOn(method) ? Role.THREAD : Role.OPERATION);
    } else if (isAtomicCode(method)) {
      return Optional.of(Mark.ATOMIC.isOn(method) ? Role.ATOMIC : Role.MUTATOR);
    }
    return touching.contains(method) ? Optional.of(Role.OBSERVER) : Optional.empty();
  }

  private static Set<Element> closure(
      List<? extends Element> start, Map<Element, List<Element>> edges, Predicate<Element> admits) {
    Set<Element> reached = new HashSet<>(start);
    Deque<Element> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      for (Element next : edges.getOrDefault(open.pop(), List.of())) {
        if (admits.test(next) && reached.add(next)) {
          open.push(next);
        }
      }
    }
    return reached;
  }
}
