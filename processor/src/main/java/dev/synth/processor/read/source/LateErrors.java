package dev.synth.processor.read.source;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.read.source.names.Members;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;

/**
 * Errors that wait until javac is about to write their class, and then stop it. They go unsaid if
 * javac finds a fault of its own first, or writes no such class.
 */
public final class LateErrors implements TaskListener {
  private record Late(String topLevel, Reporter reporter, Problem problem) {}

  private final List<Late> waiting = new ArrayList<>();

  /** Starts to listen to the task. */
  public LateErrors(JavacTask task) {
    task.addTaskListener(this);
  }

  public void add(TypeElement type, Reporter reporter, Problem problem) {
    waiting.add(new Late(topLevel(type), reporter, problem));
  }

  @Override
  public void started(TaskEvent event) {
    if (event.getKind() == TaskEvent.Kind.GENERATE && event.getTypeElement() != null) {
      String topLevel = topLevel(event.getTypeElement());
      List<Late> due = waiting.stream().filter(late -> late.topLevel.equals(topLevel)).toList();
      waiting.removeAll(due);
      due.forEach(late -> late.reporter.report(late.problem));
    }
  }

  private static String topLevel(TypeElement type) {
    return Members.topLevel(type).getQualifiedName().toString();
  }
}
