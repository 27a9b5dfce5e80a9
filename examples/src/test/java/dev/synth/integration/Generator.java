package dev.synth.integration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Another processor. It writes {@code shop.Label}, and {@code shop.Limits} a round later. */
@SupportedAnnotationTypes("*")
@SupportedOptions(Generator.LATE)
public final class Generator extends AbstractProcessor {
  /** The option that holds the first back until the last round. */
  static final String LATE = "late";

  /** The option that gives each a syntax error. */
  static final String GARBLED = "garbled";

  private final List<Map.Entry<String, String>> files =
      new ArrayList<>(
          List.of(
              Map.entry("shop.Label", "package shop; public record Label(String text) {}"),
              Map.entry("shop.Limits", "package shop; interface Limits { int MOST = 1; }")));

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (!files.isEmpty()
        && processingEnv.getOptions().containsKey(LATE) == round.processingOver()) {
      Map.Entry<String, String> file = files.remove(0);
      try (Writer out = processingEnv.getFiler().createSourceFile(file.getKey()).openWriter()) {
        out.write(file.getValue() + (processingEnv.getOptions().containsKey(GARBLED) ? "}" : ""));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }
}
