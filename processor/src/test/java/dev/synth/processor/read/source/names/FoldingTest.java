package dev.synth.processor.read.source.names;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.synth.processor.read.source.Sources;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.DiagnosticCollector;
import org.junit.jupiter.api.Test;

class FoldingTest {
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "-7",
          "33",
          "'a'",
          "Integer.MIN_VALUE",
          "Long.MAX_VALUE",
          "5L",
          "0.1f",
          "0.1",
          "-0.0",
          "1e10",
          "16777217",
          "Double.NaN",
          "Byte.MAX_VALUE");
  private static final List<String> CASTS =
      List.of("byte", "short", "char", "int", "long", "float", "double");
  private static final List<String> ARITHMETIC = List.of("+", "-", "*", "/", "%");
  private static final List<String> BITWISE = List.of("&", "|", "^", "<<", ">>", ">>>");
  private static final List<String> COMPARISONS = List.of("<", "<=", "==", "!=", ">", ">=");

  private final Random random = new Random(1);

  /** Joining to a string shows the type as well as the value. */
  @Test
  void agreesWithJavacOnRandomConstants() {
    String fields =
        IntStream.range(0, 1500)
            .mapToObj(i -> "static final String F%d = \"\" + %s;\n".formatted(i, number(3)))
            .collect(Collectors.joining());
    JavacTask task =
        Sources.task(
            new DiagnosticCollector<>(), List.of("-proc:none"), "class A {" + fields + "}");
    TypeElement type = Sources.enter(task).get(0);
    Trees trees = Trees.instance(task);
    SourceFile file = new SourceFile(trees, trees.getPath(type).getCompilationUnit());
    JavaTypes types = new JavaTypes(task.getElements(), task.getTypes());
    Names names = new Names(task.getElements(), types, file, type);
    names.bind(trees.getTree(type), type);

    assertThat(ElementFilter.fieldsIn(type.getEnclosedElements()))
        .hasSize(1500)
        .allSatisfy(
            field -> {
              Tree value = ((VariableTree) trees.getTree(field)).getInitializer();
              assertThat(names.constant(value)).as("%s", value).isEqualTo(field.getConstantValue());
            });
  }

  private String number(int depth) {
    if (depth == 0) {
      return pick(NUMBERS);
    }
    String left = number(depth - 1);
    String right = number(random.nextInt(depth));
    return switch (random.nextInt(6)) {
      case 0 -> "((%s) %s)".formatted(pick(CASTS), left);
      case 1 -> "(%s %s)".formatted(pick(List.of("-", "+", "~(long)")), left);
      case 2 ->
          "((int) %s %s (%s) %s)".formatted(left, pick(BITWISE), pick(CASTS.subList(0, 5)), right);
      case 3 -> "(%s ? %s : %s)".formatted(truth(depth - 1), left, right);
      default -> "(%s %s %s)".formatted(left, pick(ARITHMETIC), right);
    };
  }

  private String truth(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 4)) {
      case 0 -> "(%s %s %s)".formatted(number(depth), pick(COMPARISONS), number(depth));
      case 1 -> "(\"1\" == \"\" + %s)".formatted(number(0));
      case 2 -> "!" + truth(depth - 1);
      default ->
          "(%s %s %s)".formatted(truth(depth - 1), pick(List.of("&&", "||", "^", "==")), truth(0));
    };
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
