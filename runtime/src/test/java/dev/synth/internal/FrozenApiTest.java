package dev.synth.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Users' classes and monitors link against the runtime, so it may gain members but never lose one.
 * {@code -Dsynth.freeze} lists those that it has now: see {@code docs/format.md}.
 */
class FrozenApiTest {
  private static final Path LIST = Path.of("src/test/resources/api.txt");
  private static final Path CLASSES = Path.of("target/classes");
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  @Test
  void nothingThatWasListedIsGone() throws Exception {
    SortedSet<String> api = new TreeSet<>();
    try (Stream<Path> files = Files.walk(CLASSES.resolve("dev"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = CLASSES.relativize(file).toString().replace(File.separatorChar, '.');
        api.addAll(describe(Class.forName(name.replaceFirst("\\.class$", ""))));
      }
    }
    if (Boolean.getBoolean("synth.freeze")) {
      Files.createDirectories(LIST.getParent());
      Files.writeString(LIST, String.join("\n", api) + "\n");
    }

    assertThat(Files.readAllLines(LIST)).isNotEmpty().isSubsetOf(api);
  }

  /** A line for each thing that compiled code can depend on. */
  private static List<String> describe(Class<?> type) {
    if ((type.getModifiers() & VISIBLE) == 0) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(type.isInterface() ? "interface" : "class"));
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      lines.add("extends " + parent.getName());
    }
    for (Field field : type.getDeclaredFields()) {
      add(lines, field, field.getName() + ":" + field.getType().descriptorString());
    }
    for (Constructor<?> made : type.getDeclaredConstructors()) {
      add(lines, made, "new" + descriptor(void.class, made.getParameterTypes()));
    }
    for (Method method : type.getDeclaredMethods()) {
      String descriptor = descriptor(method.getReturnType(), method.getParameterTypes());
      add(lines, method, method.getName() + descriptor);
    }
    return lines.stream().map(line -> type.getName() + " " + line).toList();
  }

  private static void add(List<String> lines, Member member, String signature) {
    if ((member.getModifiers() & VISIBLE) != 0 && !member.isSynthetic()) {
      lines.add(
          signature + " " + Modifier.toString(member.getModifiers() & (VISIBLE | Modifier.STATIC)));
    }
  }

  private static String descriptor(Class<?> result, Class<?>[] parameters) {
    return MethodType.methodType(result, parameters).toMethodDescriptorString();
  }
}
