package dev.synth.processor.read.source.bodies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Node;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Term.Opaque.Effect;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.read.source.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Flow graphs hold the same calls, throws, returns and locks as javac's code, in its order. */
class CodeOrderTest {
  private static final int METHODS = 30;

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void followsTheBytecode(long seed, @TempDir Path out) throws IOException {
    String source = new RandomBodies(seed).source(METHODS);
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    Sources.task(diagnostics, List.of("-proc:none", "-d", out.toString()), source).call();
    assertThat(diagnostics.getDiagnostics()).isEmpty();
    ClassNode compiled = new ClassNode();
    new org.objectweb.asm.ClassReader(Files.readAllBytes(out.resolve("Test.class")))
        .accept(compiled, 0);
    Map<String, List<String>> expected = new HashMap<>();
    compiled.methods.forEach(method -> expected.put(method.name, landmarks(method)));

    assertThat(Sources.read(source).methods())
        .hasSize(METHODS)
        .allSatisfy(
            method ->
                assertThat(landmarks(method))
                    .as(method.name())
                    .isEqualTo(expected.get(method.name())));
  }

  private static List<String> landmarks(Method method) {
    List<String> found = new ArrayList<>();
    for (Node node : method.nodes()) {
      Terms.within(node.action())
          .forEach(
              term -> {
                if (term instanceof Term.Opaque call && call.effect() == Effect.CALL) {
                  found.add(call.name());
                }
              });
      switch (node.origin()) {
        case RETURN, MONITOR_ENTER, MONITOR_EXIT -> found.add(node.origin().name());
        case THROW, RETHROW -> found.add("THROW");
        default -> {}
      }
    }
    return found;
  }

  private static List<String> landmarks(MethodNode method) {
    List<String> found = new ArrayList<>();
    for (AbstractInsnNode instruction : method.instructions) {
      switch (instruction.getOpcode()) {
        case Opcodes.RETURN -> found.add("RETURN");
        case Opcodes.ATHROW -> found.add("THROW");
        case Opcodes.MONITORENTER -> found.add("MONITOR_ENTER");
        case Opcodes.MONITOREXIT -> found.add("MONITOR_EXIT");
        default -> {
          if (instruction instanceof MethodInsnNode call) {
            found.add(call.name);
          }
        }
      }
    }
    return found;
  }
}
