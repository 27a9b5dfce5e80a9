package dev.synth.processor;

import com.google.auto.service.AutoService;
import dev.synth.Synthesize;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.read.source.Javac;
import dev.synth.processor.write.marking.Marker;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Messager;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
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
    Set<TypeElement> classes =
        ElementFilter.typesIn(round.getElementsAnnotatedWith(Synthesize.class));
    if (compilation == null && !hasFailedToStart) {
      compilation = start(classes);
      hasFailedToStart = compilation == null;
    }
    if (compilation != null && round.processingOver()) {
      compilation.finish();
    } else if (compilation != null) {
      compilation.round(classes, ElementFilter.typesIn(round.getRootElements()));
    }
    return true;
  }

  private @Nullable Compilation start(Set<TypeElement> classes) {
    Messager messager = processingEnv.getMessager();
    Optional<Javac> javac = Javac.behind(processingEnv);
    if (javac.isEmpty()) {
      classes.forEach(type -> messager.printMessage(Diagnostic.Kind.ERROR, Javac.NOT_FOUND, type));
      if (classes.isEmpty()) {
        messager.printMessage(Diagnostic.Kind.ERROR, Javac.NOT_FOUND);
      }
      return null;
    }
    try {
      requireKnownRelease();
      return new Compilation(processingEnv, javac.get(), Options.parse(processingEnv.getOptions()));
    } catch (IllegalArgumentException badOption) {
      messager.printMessage(Diagnostic.Kind.ERROR, Tag.UNSUPPORTED + " " + badOption.getMessage());
      return null;
    }
  }

  private void requireKnownRelease() {
    String release = processingEnv.getSourceVersion().name().replace("RELEASE_", "");
    if (Integer.parseInt(release) > Marker.NEWEST_JAVA) {
      throw new IllegalArgumentException(
          "this Synth cannot read the class files of Java %s; compile with --release %d or lower"
              .formatted(release, Marker.NEWEST_JAVA));
    }
  }
}
