package dev.synth.processor.write.marking;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.synth.Synthesize;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.host.ClassOutput;
import dev.synth.processor.host.UnsupportedHostException;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.ClassReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Reads each class, writes the monitor of its {@link TracingPlan}, and has it marked. */
@SupportedAnnotationTypes("*")
final class TracingProcessor extends AbstractProcessor {
  private final Map<String, List<Problem>> problems = new TreeMap<>();

  /** What Synth has to say of the class with this simple name. */
  List<Problem> problems(String className) {
    return problems.getOrDefault(className, List.of());
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Marker marker = new Marker(JavacTask.instance(processingEnv), output(), false);
    for (TypeElement type :
        ElementFilter.typesIn(round.getElementsAnnotatedWith(Synthesize.class))) {
      List<Problem> found = new ArrayList<>();
      problems.put(type.getSimpleName().toString(), found);
      try {
        expect(marker, type, found);
      } catch (Refusal refusal) {
        found.addAll(refusal.problems());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }

  private ClassOutput output() {
    try {
      return ClassOutput.of(processingEnv);
    } catch (UnsupportedHostException e) {
      throw new AssertionError(e);
    }
  }

  private void expect(Marker marker, TypeElement type, List<Problem> found) throws IOException {
    UserClass user =
        new ClassReader(
                Trees.instance(processingEnv),
                processingEnv.getElementUtils(),
                processingEnv.getTypeUtils())
            .read(type);
    TracingPlan tracing = new TracingPlan(user);
    try (Writer out =
        processingEnv.getFiler().createSourceFile(tracing.plan().monitor()).openWriter()) {
      out.write(tracing.monitorSource());
    }
    marker.expect(type, user, tracing.plan(), found::add);
  }
}
