package dev.synth.processor;

import dev.synth.processor.Agenda.Retry;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.host.ClassOutput;
import dev.synth.processor.host.Javac;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.pipeline.Pipeline;
import dev.synth.processor.read.source.ClassReader;
import dev.synth.processor.read.source.LateErrors;
import dev.synth.processor.read.source.Reporter;
import dev.synth.processor.read.source.Rewriting;
import dev.synth.processor.write.codegen.MonitorSource;
import dev.synth.processor.write.marking.Marker;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/**
 * One run of javac: reads each class, runs the pipeline, and writes what comes of it. No refusal is
 * final before the last round, since another processor may yet supply what the class lacks.
 */
final class Compilation {
  private final ProcessingEnvironment environment;
  private final Elements elements;
  private final Javac javac;
  private final Options options;
  private final Marker marker;
  private final LateErrors lateErrors;
  private final Reports reports;
  private final Agenda agenda;
  private final Set<String> monitors = new HashSet<>();

  Compilation(ProcessingEnvironment environment, Javac javac, ClassOutput output, Options options) {
    this.environment = environment;
    this.javac = javac;
    this.options = options;
    elements = environment.getElementUtils();
    marker = new Marker(javac.task(), output, options.weavesAtBuild());
    reports = new Reports(options.report(), javac.trees(), elements);
    lateErrors = new LateErrors(javac.task());
    agenda = new Agenda(javac.trees());
  }

  /**
   * Takes the classes that were put off, and then those that are new in this round.
   *
   * @param roots all the top-level classes that are new
   */
  void round(Set<TypeElement> fresh, Set<TypeElement> roots) {
    boolean hasNewTypes =
        roots.stream().anyMatch(type -> !monitors.contains(type.getQualifiedName().toString()));
    agenda.takeDue(hasNewTypes).forEach(this::synthesize);
    for (TypeElement type : fresh) {
      if (Rewriting.isLikely(javac.trees(), elements, type)) {
        agenda.add(type, Retry.NEXT_ROUND, this::synthesize);
      } else {
        synthesize(type);
      }
    }
  }

  /** Ends the last round. */
  void finish() {
    agenda.finish();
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
        agenda.add(type, Retry.NEXT_ROUND, last -> lateErrors.add(last, reporter, missing.get()));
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
      outcome.tell(problems);
      Rewriting rewriting = new Rewriting(type, owner.position());
      agenda.add(type, Retry.NEVER, last -> rewriting.objection(last).ifPresent(outcome::tell));
    } catch (Refusal refusal) {
      problems.addAll(refusal.problems());
      Retry retry = refusal.has(Tag.LIMIT) ? Retry.NEVER : Retry.WITH_NEW_TYPES;
      agenda.add(type, retry, last -> outcome.tell(problems));
    }
  }

  private void writeMonitor(TypeElement type, UserClass owner, MonitorSource monitor) {
    String name = monitor.plan().monitor();
    ModuleElement module = elements.getModuleOf(type);
    String target =
        module == null || module.isUnnamed() ? name : module.getQualifiedName() + "/" + name;
    monitors.add(name);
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
