package dev.synth.processor.host;

import com.sun.source.util.TaskEvent;
import javax.annotation.processing.ProcessingEnvironment;

/** Where javac's class files go. */
public interface ClassOutput {
  /** The output of the compile that this environment belongs to. */
  static ClassOutput of(ProcessingEnvironment environment) throws UnsupportedHostException {
    return IntelliJ.isCompiling()
        ? IntelliJ.intercept(environment)
        : event -> new StoredClassFile(environment, event);
  }

  /** The file that javac is about to generate. It can be read once that event has finished. */
  ClassFile await(TaskEvent event);
}
