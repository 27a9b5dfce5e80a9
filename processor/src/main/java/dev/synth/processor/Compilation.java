package dev.synth.processor;

import dev.synth.processor.codegen.MonitorSource;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.flow.UserClass;
import dev.synth.processor.marking.Marker;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.pipeline.Pipeline;
import dev.synth.processor.source.ClassReader;
import dev.synth.processor.source.Javac;
import dev.synth.processor.source.LateErrors;
import dev.synth.processor.source.Reporter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/**
 * One run of javac: reads each class, runs the pipeline, and writes what comes of it. A class that
 * names something unknown is put off to the next round, since another processor may generate that.
 */
final class Compilation {
  /** A class by name, since its element lasts one round, and what to say if no round helps it. */
  private record Postponed(String module, String name, Runnable giveUp) {}

  private final ProcessingEnvironment environment;
  private final Elements elements;
  private final Javac javac;
  private final Options options;
  private final Marker marker;
  private final LateErrors lateErrors;
  private final Reports reports;
  private final List<Postponed> postponed = new ArrayList<>();

  Compilation(ProcessingEnvironment environment, Javac javac, Options options) {
    this.environment = environment;
    this.javac = javac;
    this.options = options;
    elements = environment.getElementUtils();
    marker = new Marker(javac.task(), environment.getFiler(), options.weavesAtBuild());
    reports = new Reports(options.report(), javac.trees(), elements);
    lateErrors = new LateErrors(javac.task());
  }

  /** Takes the classes that are new in this round, after those that were put off. */
  void round(Set<TypeElement> fresh) {
    List<TypeElement> classes =
        Stream.concat(postponed.stream().map(this::find), fresh.stream()).toList();
    postponed.clear();
    classes.forEach(this::synthesize);
  }

  /** Ends the last round, in which it is too late to write a monitor. */
  void finish() {
    postponed.forEach(waiting -> waiting.giveUp().run());
  }

  /** A class that is refused does not stop the next. */
  private void synthesize(TypeElement type) {
    Reporter reporter = new Reporter(javac.trees(), type);
    Reports.Outcome outcome = reports.open(type, reporter);
    ClassReader reader = new ClassReader(javac.trees(), elements, environment.getTypeUtils());
    List<Problem> problems = new ArrayList<>();
    try {
      Optional<Problem> missing = reader.missingName(type);
      if (missing.isPresent()) {
        // Most likely a slip, which javac words best. Any error of ours now would hide its own.
        outcome.write(List.of(missing.get()));
        postpone(type, () -> lateErrors.add(type, reporter, missing.get()));
        return;
      }
      UserClass owner = reader.read(type, problems::add);
      outcome.read(owner);
      // Not through the Messager, which javac holds back until the round is over.
      Pipeline.Result result = Pipeline.run(owner, options, System.err::println);
      problems.addAll(result.warnings());
      writeMonitor(type, owner, result.monitor());
      outcome.proved(result.report());
      marker.expect(type, owner, result.monitor().plan(), outcome::tell);
    } catch (Refusal refusal) {
      problems.addAll(refusal.problems());
      if (refusal.has(Tag.SPEC)) {
        postpone(type, () -> outcome.tell(problems));
        return;
      }
    }
    outcome.tell(problems);
  }

  private void postpone(TypeElement type, Runnable giveUp) {
    postponed.add(new Postponed(moduleOf(type), type.getQualifiedName().toString(), giveUp));
  }

  private TypeElement find(Postponed type) {
    ModuleElement module = elements.getModuleElement(type.module());
    return module == null
        ? elements.getTypeElement(type.name())
        : elements.getTypeElement(module, type.name());
  }

  /** Empty for the unnamed module, and at a language level that has none. */
  private String moduleOf(TypeElement type) {
    ModuleElement module = elements.getModuleOf(type);
    return module == null ? "" : module.getQualifiedName().toString();
  }

  private void writeMonitor(TypeElement type, UserClass owner, MonitorSource monitor) {
    String name = monitor.plan().monitor();
    String target = moduleOf(type).isEmpty() ? name : moduleOf(type) + "/" + name;
    try (Writer out = environment.getFiler().createSourceFile(target, type).openWriter()) {
      out.write(monitor.text());
    } catch (IOException e) {
      throw new Refusal(
          Tag.UNSUPPORTED,
          owner.position(),
          "cannot write the monitor "
              + name
              + " ("
              + e.getMessage()
              + "). Delete it and compile with -d, which keeps monitors out of your sources, or"
              + " give another class that name");
    }
  }
}
