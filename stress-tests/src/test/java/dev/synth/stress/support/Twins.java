package dev.synth.stress.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes faulty copies of classes, which take their place in a {@link Jvm} in that directory. */
public final class Twins {
  static final String FOLDER = "twins";

  /** Calls that wake waiters. A monitor's own {@code wakeAll} only leads to these. */
  private static final Pattern SIGNAL =
      Pattern.compile(".*\\.(signal|signalAll|wake|wake\\w+Room\\d*)|.*Room\\.wake\\w+");

  private static final Map<String, String> LOCKINGS =
      Map.of("auto", "Tuned", "coarse", "Coarse", "fine", "Fine");

  private Twins() {}

  /** Compiles the sources of top-level classes without the processor. */
  public static void unsynchronize(Path directory, Collection<String> classNames) {
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of("-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
    arguments.addAll(List.of("-d", directory.resolve(FOLDER).toString()));
    classNames.forEach(name -> arguments.add(source(name)));
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));
    assertThat(status).as("javac's status").isZero();
  }

  private static String source(String className) {
    String module = className.startsWith("dev.synth.examples.") ? "../examples/" : "";
    return module + "src/main/java/" + className.replace('.', '/') + ".java";
  }

  /** Deletes one signal from a monitor: the last in the one method that matches and has any. */
  public static void removeSignal(Path directory, String monitor, String granularity, String hook)
      throws IOException {
    remove(directory, monitor, granularity, hook, calls -> calls.get(calls.size() - 1));
  }

  /** The same for the first signal in that method. */
  public static void removeFirstSignal(
      Path directory, String monitor, String granularity, String hook) throws IOException {
    remove(directory, monitor, granularity, hook, calls -> calls.get(0));
  }

  private static void remove(
      Path directory,
      String monitor,
      String granularity,
      String hook,
      Function<List<MethodInsnNode>, MethodInsnNode> pick)
      throws IOException {
    String file = monitor.replace('.', '/') + "$" + LOCKINGS.get(granularity) + ".class";
    ClassNode type = new ClassNode();
    try (InputStream bytes = ClassLoader.getSystemResourceAsStream(file)) {
      assertThat(bytes).as(file).isNotNull();
      new ClassReader(bytes).accept(type, 0);
    }
    List<MethodNode> signallers = type.methods.stream().filter(m -> !signals(m).isEmpty()).toList();
    List<MethodNode> chosen = signallers.stream().filter(m -> m.name.matches(hook)).toList();
    assertThat(chosen)
        .as("matches of %s among %s", hook, signallers.stream().map(m -> m.name).toList())
        .hasSize(1);
    delete(chosen.get(0), pick.apply(signals(chosen.get(0))));

    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    Path twin = directory.resolve(FOLDER).resolve(file);
    Files.createDirectories(twin.getParent());
    Files.write(twin, writer.toByteArray());
  }

  /** A signal returns nothing, and each of its operands is one word. */
  private static void delete(MethodNode method, MethodInsnNode call) {
    int receivers = call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1;
    for (int i = 0; i < receivers + Type.getArgumentCount(call.desc); i++) {
      method.instructions.insertBefore(call, new InsnNode(Opcodes.POP));
    }
    method.instructions.remove(call);
  }

  private static List<MethodInsnNode> signals(MethodNode method) {
    return Arrays.stream(method.instructions.toArray())
        .filter(MethodInsnNode.class::isInstance)
        .map(MethodInsnNode.class::cast)
        .filter(call -> SIGNAL.matcher(call.owner + "." + call.name).matches())
        .toList();
  }
}
