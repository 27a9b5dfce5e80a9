package dev.synth.processor;

import com.google.auto.service.AutoService;
import dev.synth.Synthesize;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.host.ClassOutput;
import dev.synth.processor.host.Eclipse;
import dev.synth.processor.host.Javac;
import dev.synth.processor.host.UnsupportedHostException;
import dev.synth.processor.pipeline.Options;
import dev.synth.processor.write.marking.Marker;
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
    if (compilation == null) {
      if (round.processingOver()) {
        Eclipse.stop(processingEnv);
      }
    } else if (round.processingOver()) {
      compilation.finish();
    } else {
      compilation.round(classes, ElementFilter.typesIn(round.getRootElements()));
    }
    return true;
  }

  private @Nullable Compilation start(Set<TypeElement> classes) {
    try {
      Javac javac = Javac.require(processingEnv);
      requireKnownRelease();
      Options options = Options.parse(processingEnv.getOptions());
      return new Compilation(processingEnv, javac, ClassOutput.of(processingEnv), options);
    } catch (UnsupportedHostException e) {
      refuse(e, classes);
    } catch (IllegalArgumentException badOption) {
      refuse(badOption, Set.of());
    }
    return null;
  }

  /** Reports it at each of the classes, or nowhere if there are none. */
  private void refuse(Exception reason, Set<TypeElement> classes) {
    Messager messager = processingEnv.getMessager();
    String message = Tag.UNSUPPORTED + " " + reason.getMessage();
    classes.forEach(type -> messager.printMessage(Diagnostic.Kind.ERROR, message, type));
    if (classes.isEmpty()) {
      messager.printMessage(Diagnostic.Kind.ERROR, message);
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
