package dev.synth.processor;

import dev.synth.processor.codegen.MonitorSource;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.flow.UserClass;
import dev.synth.processor.marking.Marker;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.pipeline.Pipeline;
import dev.synth.processor.source.ClassReader;
import dev.synth.processor.source.Javac;
import dev.synth.processor.source.Reporter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;

/** One run of javac: reads each class, runs the pipeline, and writes what comes of it. */
final class Compilation {
  private final ProcessingEnvironment environment;
  private final Javac javac;
  private final Options options;
  private final Marker marker;
  private final Set<String> reportNames = new HashSet<>();

  Compilation(ProcessingEnvironment environment, Javac javac, Options options) {
    this.environment = environment;
    this.javac = javac;
    this.options = options;
    marker = new Marker(javac.task(), environment.getFiler());
  }

  /** A class that is refused does not stop the next. */
  void synthesize(TypeElement type) {
    Reporter reporter = new Reporter(javac.trees(), type);
    try {
      UserClass owner = read(type, reporter);
      // Not through the Messager, which javac holds back until the round is over.
      Pipeline.Result result = Pipeline.run(owner, options, System.err::println);
      reporter.report(result.warnings());
      writeMonitor(type, owner, result.monitor());
      options.report().ifPresent(folder -> writeReport(folder, owner, result.report().get()));
      marker.expect(type, owner, result.monitor().plan(), reporter::report);
    } catch (Refusal refusal) {
      reporter.report(refusal.problems());
    }
  }

  private UserClass read(TypeElement type, Reporter reporter) {
    return new ClassReader(javac.trees(), environment.getElementUtils(), environment.getTypeUtils())
        .read(type, reporter::report);
  }

  private void writeMonitor(TypeElement type, UserClass owner, MonitorSource monitor) {
    String name = monitor.plan().monitor();
    try (Writer out = environment.getFiler().createSourceFile(name, type).openWriter()) {
      out.write(monitor.text());
    } catch (IOException e) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          owner.position(),
          "cannot write the monitor "
              + name
              + " ("
              + e.getMessage()
              + "). Do not compile generated monitors as sources, or give another class that name");
    }
  }

  private void writeReport(Path folder, UserClass owner, String text) {
    String name = reportNames.add(owner.simpleName()) ? owner.simpleName() : owner.binaryName();
    try {
      Files.createDirectories(folder);
      Files.write(folder.resolve(name + ".txt"), text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException | InvalidPathException e) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          owner.position(),
          "cannot write the report to "
              + folder
              + " ("
              + e
              + "). Give -Asynth.report a folder that can be written");
    }
  }
}
