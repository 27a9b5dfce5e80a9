package dev.synth.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.synth.Granularity;
import dev.synth.processor.harness.AlsoUnwoven;
import dev.synth.processor.harness.Checked;
import dev.synth.processor.harness.Compiled;
import dev.synth.processor.harness.Running;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the files of {@code programs/}. Each public method of one is a scenario, which must pass
 * woven at every granularity, and with the agent's {@code check} option. Unless it is marked
 * {@code @AlsoUnwoven}, it must fail without Synth, which shows that it can fail.
 */
class ProgramsTest {
  @TestFactory
  List<DynamicNode> scenarios() throws IOException, URISyntaxException {
    List<DynamicNode> nodes = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(getClass().getResource("/programs").toURI()))) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        String source = Files.readString(file);
        if (name.matches(System.getProperty("synth.programs", ".*"))) {
          nodes.add(dynamicContainer(name, Stream.of(source).flatMap(text -> tests(name, text))));
        }
      }
    }
    return nodes;
  }

  private static Stream<DynamicNode> tests(String name, String source) {
    Compiled compiled = Compiled.of(name, source, "-Xlint:all", "-Werror");
    assertThat(compiled.messages()).isEmpty();
    List<Method> plain = scenarios(Compiled.plain(name, source).unwoven(), name);
    assertThat(plain).isNotEmpty();
    List<DynamicNode> tests = new ArrayList<>();
    for (Granularity granularity : Granularity.values()) {
      for (Method scenario : scenarios(compiled.woven(granularity), name)) {
        tests.add(dynamicTest(scenario.getName() + " " + granularity, () -> run(scenario).ends()));
      }
    }
    for (Method scenario : scenarios(compiled.woven(Granularity.FINE), name)) {
      tests.add(
          dynamicTest(
              scenario.getName() + " checked", () -> Checked.run(() -> run(scenario).ends())));
    }
    for (Method scenario : plain) {
      tests.add(dynamicTest(scenario.getName() + " unwoven", () -> runUnwoven(scenario)));
    }
    return tests.stream();
  }

  private static void runUnwoven(Method scenario) {
    if (scenario.isAnnotationPresent(AlsoUnwoven.class)) {
      run(scenario).ends();
    } else {
      assertThat(run(scenario).fails(Exception.class)).hasCauseInstanceOf(AssertionError.class);
    }
  }

  static List<Method> scenarios(ClassLoader loader, String name) {
    try {
      return Arrays.stream(loader.loadClass("programs." + name).getDeclaredMethods())
          .filter(method -> Modifier.isPublic(method.getModifiers()))
          .sorted(Comparator.comparing(Method::getName))
          .toList();
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private static Running run(Method scenario) {
    return Running.start(() -> scenario.invoke(null));
  }
}
