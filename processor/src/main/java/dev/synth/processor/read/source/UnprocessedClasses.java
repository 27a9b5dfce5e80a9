package dev.synth.processor.read.source;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.read.source.declarations.Mark;
import dev.synth.processor.read.source.names.SourceFile;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Refuses the {@code @Synthesize} classes that javac compiles without showing them to processors:
 * those that it finds for itself on the source path, and those generated in the last round. They
 * would have no tripwire, and so would run unsynchronized.
 */
public final class UnprocessedClasses implements TaskListener {
  private final Trees trees;
  private final LateErrors errors;
  private final Set<String> shown = new HashSet<>();

  /** Starts to listen to the task. */
  public UnprocessedClasses(JavacTask task, Trees trees) {
    this.trees = trees;
    errors = new LateErrors(task);
    task.addTaskListener(this);
  }

  /** Notes a top-level class that processors have seen. */
  public void except(TypeElement topLevel) {
    shown.add(topLevel.getQualifiedName().toString());
  }

  @Override
  public void started(TaskEvent event) {
    TypeElement type = event.getTypeElement();
    if (event.getKind() == TaskEvent.Kind.ANALYZE
        && type != null
        && !shown.contains(type.getQualifiedName().toString())) {
      refuseWithin(type, event);
    }
  }

  private void refuseWithin(TypeElement type, TaskEvent event) {
    if (Mark.SYNTHESIZE.isOn(type)) {
      SourceFile file = new SourceFile(trees, event.getCompilationUnit());
      String message =
          "javac is compiling `%s` without showing it to Synth, so it would run unsynchronized;"
              + " name %s among the files to compile";
      errors.add(
          type,
          new Reporter(trees, type),
          Problem.error(
              Tag.UNSUPPORTED,
              file.position(type),
              message.formatted(type.getSimpleName(), file.name())));
    }
    ElementFilter.typesIn(type.getEnclosedElements()).forEach(inner -> refuseWithin(inner, event));
  }
}
