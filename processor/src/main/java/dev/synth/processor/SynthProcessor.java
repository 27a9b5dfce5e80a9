package dev.synth.processor;

import com.google.auto.service.AutoService;
import dev.synth.Synthesize;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.source.Javac;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@code @Synthesize} classes of a compilation and hands each to a {@link Compilation}.
 */
@AutoService(Processor.class)
public final class SynthProcessor extends AbstractProcessor {
  private @Nullable Compilation compilation;
  private boolean hasFailedToStart;

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("dev.synth.*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (compilation == null && !hasFailedToStart) {
      compilation = start();
      hasFailedToStart = compilation == null;
    }
    if (compilation != null) {

      Set<? extends Element> annotated = round.getElementsAnnotatedWith(Synthesize.class);
      ElementFilter.typesIn(annotated).forEach(compilation::synthesize);
    }
    return true;
  }

  private @Nullable Compilation start() {
    Optional<Javac> javac = Javac.behind(processingEnv);
    if (javac.isEmpty()) {
      return fail(Javac.NOT_FOUND);
    }
    try {
      return new Compilation(processingEnv, javac.get(), Options.parse(processingEnv.getOptions()));
    } catch (IllegalArgumentException badOption) {
      return fail(Tag.UNSUPPORTED + " " + badOption.getMessage());
    }
  }

  private @Nullable Compilation fail(String message) {
    processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, message);
    return null;
  }
}
