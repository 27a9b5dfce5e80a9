package dev.synth.processor;

import com.google.auto.service.AutoService;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.host.Javac;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.read.source.Reporter;
import dev.synth.processor.read.source.StrayAnnotations;
import dev.synth.processor.read.source.UnprocessedClasses;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Refuses Synth's annotations where nothing would act on them. It is apart from {@link
 * SynthProcessor} because javac reports no annotations inside method bodies: this one asks to see
 * every compilation, and so must claim nothing.
 */
@AutoService(Processor.class)
public final class AnnotationCheck extends AbstractProcessor {
  private @Nullable UnprocessedClasses unprocessed;

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public Set<String> getSupportedOptions() {
    return new LinkedHashSet<>(Options.NAMES);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Javac.behind(processingEnv).ifPresent(javac -> check(javac, round));
    return false;
  }

  private void check(Javac javac, RoundEnvironment round) {
    if (unprocessed == null) {
      unprocessed = new UnprocessedClasses(javac.task(), javac.trees());
    }
    for (TypeElement type : ElementFilter.typesIn(round.getRootElements())) {
      unprocessed.except(type);
      check(javac, type);
    }
  }

  private void check(Javac javac, TypeElement topLevel) {
    List<Problem> problems =
        new StrayAnnotations(
                javac.trees(), processingEnv.getElementUtils(), processingEnv.getTypeUtils())
            .find(topLevel);
    if (!problems.isEmpty()) {
      new Reporter(javac.trees(), topLevel).report(problems);
    }
  }
}
