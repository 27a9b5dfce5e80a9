package dev.synth.processor.write.marking;

import com.sun.source.tree.LineMap;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.Tripwire;
import dev.synth.agent.weave.Weaver;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.host.ClassFile;
import dev.synth.processor.host.ClassOutput;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.write.plan.WeavePlan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Listens for the class files that javac writes, and marks those of {@code @Synthesize} classes.
 */
public final class Marker implements TaskListener {
  /** The newest release whose class files ASM can read. */
  public static final int NEWEST_JAVA = Opcodes.V26 - Opcodes.V17 + 17;

  private record Expected(
      UserClass user, String outermost, ClassMarker marker, Consumer<Problem> reporter) {
    boolean is(String binaryName) {
      return user.binaryName().equals(binaryName);
    }
  }

  private final Elements elements;
  private final ClassOutput output;
  private final boolean weaves;
  private final List<Expected> expected = new ArrayList<>();
  private @Nullable ClassFile awaited;

  /** After an error javac writes no more class files, though it still announces them. */
  private boolean hasFailed;

  /**
   * Starts to listen to the task.
   *
   * @param weaves whether to go on and weave each class, as the agent would
   */
  public Marker(JavacTask task, ClassOutput output, boolean weaves) {
    this.weaves = weaves;
    this.elements = task.getElements();
    this.output = output;
    task.addTaskListener(this);
  }

  /** Has a class marked once javac has written it. Problems go to the reporter at that time. */
  public void expect(TypeElement type, UserClass user, WeavePlan plan, Consumer<Problem> reporter) {
    expected.add(new Expected(user, outermost(type), new ClassMarker(user, plan), reporter));
  }

  @Override
  public void started(TaskEvent event) {
    if (!nestOf(event).isEmpty()) {
      awaited = output.await(event);
    }
  }

  @Override
  public void finished(TaskEvent event) {
    List<Expected> nest = nestOf(event);
    if (nest.isEmpty()) {
      return;
    }
    try {
      process(Objects.requireNonNull(awaited), nest, event);
    } catch (IOException e) {
      nest.forEach(one -> report(one, e, event));
    }
  }

  /** The expected classes that share a top-level class with the one being generated, if any is. */
  private List<Expected> nestOf(TaskEvent event) {
    if (hasFailed || event.getKind() != TaskEvent.Kind.GENERATE || event.getTypeElement() == null) {
      return List.of();
    }
    String outermost = outermost(event.getTypeElement());
    return expected.stream().filter(one -> one.outermost.equals(outermost)).toList();
  }

  private void process(ClassFile file, List<Expected> nest, TaskEvent event) throws IOException {
    String name = elements.getBinaryName(event.getTypeElement()).toString();
    byte[] compiled = file.read();
    for (Expected one : nest) {
      try {
        if (one.is(name)) {
          mark(one, file, compiled);
        } else {
          one.marker.checkNestmate(compiled);
        }
      } catch (IOException | RuntimeException e) {
        report(one, e, event);
      }
    }
    if (nest.stream().noneMatch(one -> one.is(name))) {
      file.keep();
    }
  }

  private void mark(Expected one, ClassFile file, byte[] compiled) throws IOException {
    if (StoredPlan.isIn(compiled)) {
      throw new IOException("it is left from an earlier build");
    }
    byte[] marked;
    try {
      marked = one.marker.mark(compiled);
      marked = weaves ? Weaver.weaveMarked(marked) : marked;
      marked = Dependencies.addTo(marked, compiled, one.user);
    } catch (RuntimeException e) {
      file.replace(Tripwire.disable(compiled, "it had errors when it was compiled"));
      throw e;
    }
    file.replace(marked);
  }

  private void report(Expected one, Exception failure, TaskEvent event) {
    hasFailed = true;
    if (failure instanceof Refusal refusal) {
      refusal.problems().forEach(problem -> one.reporter.accept(onItsLine(problem, event)));
    } else if (failure instanceof IOException) {
      String message =
          "cannot rewrite the class file ("
              + failure
              + "). Mend any other error first. Compile into a folder, with -d. If an IDE is"
              + " compiling, have it delegate the build to Maven or Gradle";
      one.reporter.accept(Problem.error(Tag.UNSUPPORTED, one.user.position(), message));
    } else {
      one.reporter.accept(Problem.internal(one.user.position(), failure));
    }
  }

  /** Gives a problem that was found in bytecode the offset of the first word on its line. */
  private static Problem onItsLine(Problem problem, TaskEvent event) {
    LineMap lines = event.getCompilationUnit().getLineMap();
    int line = problem.position().line();
    if (lines == null || lines.getLineNumber(problem.position().offset()) == line) {
      return problem;
    }
    int offset = (int) lines.getStartPosition(line);
    try {
      CharSequence source = event.getSourceFile().getCharContent(true);
      while (offset < source.length() && Character.isWhitespace(source.charAt(offset))) {
        offset++;
      }
    } catch (IOException ignored) {
      // The start of the line will do.
    }
    return new Problem(
        problem.tag(), problem.isError(), new Position(offset, line), problem.message());
  }

  private String outermost(TypeElement type) {
    Element top = type;
    while (top.getEnclosingElement() != null
        && !(top.getEnclosingElement() instanceof PackageElement)) {
      top = top.getEnclosingElement();
    }
    return top instanceof TypeElement named ? elements.getBinaryName(named).toString() : "";
  }
}
