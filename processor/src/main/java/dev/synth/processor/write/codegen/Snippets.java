package dev.synth.processor.write.codegen;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import dev.synth.internal.Tables;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pieces of a monitor's text that declare nothing. */
final class Snippets {
  static final CodeBlock NOTHING = CodeBlock.of("");

  private static final int LONGEST_MESSAGE = 400;

  private Snippets() {}

  /** A call that passes on the variables with the names of the parameters. */
  static String call(MethodSpec method) {
    String arguments =
        method.parameters().stream().map(ParameterSpec::name).collect(Collectors.joining(", "));
    return method.name() + "(" + arguments + ")";
  }

  /** As {@link Tables#rows} reads them. */
  static String rowsAsText(Stream<? extends Collection<Integer>> rows) {
    return rows.map(
            row -> row.stream().map(value -> value + ",").collect(Collectors.joining("", "", ";")))
        .collect(Collectors.joining());
  }

  /** Text for a message, on one line and not too long. */
  static String brief(String text) {
    String line = text.strip().replaceAll("(\\s|\\R)+", " ");
    return line.length() <= LONGEST_MESSAGE ? line : line.substring(0, LONGEST_MESSAGE) + "...";
  }
}
