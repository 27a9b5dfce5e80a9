package org.jetbrains.jps.imitation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Our imitation of IntelliJ's builder, JPS. It is in JPS's package because Synth looks for that on
 * the stack. Like the real one, it keeps the bytes of each class that it is given, and at the end
 * saves them again with null checks, whatever has become of the file meanwhile.
 */
public final class Builder {
  /** Where javac runs. */
  public enum Process {
    /** Each class is on disk as soon as javac has closed it. */
    SAME,
    /** Classes reach the disk some time later, here at the end. */
    FORKED
  }

  private final Process process;
  private final boolean wraps;
  private final Map<Path, byte[]> classes = new TreeMap<>();

  /** The real one wraps unless {@code jps.track.ap.dependencies} is false. */
  public Builder(Process process, boolean wraps) {
    this.process = process;
    this.wraps = wraps;
  }

  /** Takes javac's arguments, and wraps nothing. */
  public static void main(String[] arguments) throws IOException {
    Writer out = new OutputStreamWriter(System.out, UTF_8);
    boolean succeeded = new Builder(Process.SAME, false).build(List.of(arguments), out);
    out.flush();
    System.exit(succeeded ? 0 : 1);
  }

  public boolean build(List<String> arguments, Writer messages) throws IOException {
    List<String> sources = arguments.stream().filter(word -> word.endsWith(".java")).toList();
    List<String> options = new ArrayList<>(arguments);
    options.removeAll(sources);
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      MemoryFiles manager = new MemoryFiles(files, this::receive);
      JavaCompiler.CompilationTask task =
          javac.getTask(
              messages,
              proxy(JavaFileManager.class, forwardingTo(manager)),
              null,
              options,
              null,
              files.getJavaFileObjectsFromStrings(sources));
      if (wraps) {
        task.setProcessors(
            ServiceLoader.load(Processor.class).stream()
                .map(provider -> wrapped(provider.get(), manager))
                .toList());
      }
      boolean succeeded = task.call();
      classes.forEach((path, bytes) -> save(path, NullChecks.addTo(bytes)));
      return succeeded;
    }
  }

  private void receive(MemoryFiles.Output file) {
    Path path = Path.of(file.toUri());
    if (classes.put(path, file.content()) != null) {
      throw new AssertionError("the real one would list " + path + " twice");
    }
    if (process == Process.SAME) {
      save(path, file.content());
    }
  }

  private static void save(Path path, byte[] bytes) {
    try {
      Files.createDirectories(path.getParent());
      Files.write(path, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file manager is a field of this, which is a field of the handler and no environment. */
  private record Overrides(ProcessingEnvironment delegate, MemoryFiles manager) {}

  private static Processor wrapped(Processor real, MemoryFiles manager) {
    return proxy(
        Processor.class,
        (self, method, values) ->
            method.getName().equals("init")
                ? method.invoke(real, wrapped((ProcessingEnvironment) values[0], manager))
                : method.invoke(real, values));
  }

  private static ProcessingEnvironment wrapped(ProcessingEnvironment real, MemoryFiles manager) {
    Overrides overrides = new Overrides(real, manager);
    return proxy(
        ProcessingEnvironment.class,
        (self, method, values) ->
            method.invoke(
                method.getName().equals("getFiler") ? overrides.delegate() : real, values));
  }

  private static InvocationHandler forwardingTo(Object target) {
    return (self, method, values) -> {
      try {
        return method.invoke(target, values);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    };
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Builder.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
