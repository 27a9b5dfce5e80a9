package dev.synth.integration;

import static dev.synth.integration.Jars.RUNTIME;
import static dev.synth.integration.Workspace.SYNCHRONIZED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.UnaryOperator;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.lang.model.SourceVersion;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compilers and build tools that stand between Synth and javac. Only Eclipse's is the real one. */
class CompilersIT extends InWorkspace {
  /** As Gradle wraps for incremental processors: a class that holds the environment in a field. */
  private static final class Decorated implements ProcessingEnvironment {
    private final ProcessingEnvironment delegate;

    Decorated(ProcessingEnvironment delegate) {
      this.delegate = delegate;
    }

    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Filer getFiler() {
      return delegate.getFiler();
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }

  /** An unknown builder, which puts class files where the filer cannot find them. */
  private static final class Withholding extends ForwardingJavaFileManager<JavaFileManager> {
    Withholding(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling)
        throws IOException {
      JavaFileObject file = super.getJavaFileForOutput(location, name, kind, sibling);
      return kind != JavaFileObject.Kind.CLASS
          ? file
          : new ForwardingJavaFileObject<>(file) {
            @Override
            public OutputStream openOutputStream() {
              return OutputStream.nullOutputStream();
            }
          };
    }
  }

  @Test
  void gradlesWrapper() throws IOException {
    compile(Decorated::new, files -> files).wasSilent();
    work.woven("shop.Main").printed(SYNCHRONIZED);
  }

  @Test
  void aBuilderThatWithholdsClassFilesIsToldToDelegate() throws IOException {
    String remedy = "have it delegate the build to Maven or Gradle";
    compile(Decorated::new, Withholding::new).failed("[synth:unsupported]", remedy);

    work.compile("src").wasSilent();
    compile(Decorated::new, Withholding::new).failed("left from an earlier build", remedy);
  }

  /** The second is a runtime that has no javac in it. */
  @ParameterizedTest
  @ValueSource(strings = {"java.se,jdk.compiler", "java.se"})
  void eclipsesCompilerIsRefused(String modules) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("--limit-modules", modules, "-jar", Jars.library("ecj"), "-17"));
    command.addAll(work.arguments("src"));

    assertThat(work.java(command.toArray()).failed("Shelf.java", "[synth:unsupported]"))
        .contains("compile with javac")
        .doesNotContain("\tat ", " at org.eclipse");
    assertThat(work.path("out/shop/Shelf.class")).doesNotExist();
  }

  private Run compile(
      UnaryOperator<ProcessingEnvironment> wrapper, UnaryOperator<JavaFileManager> manager)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter said = new StringWriter();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      JavaCompiler.CompilationTask task =
          javac.getTask(
              said,
              manager.apply(files),
              null,
              List.of("-cp", RUNTIME, "-d", work.path("out").toString()),
              null,
              files.getJavaFileObjectsFromStrings(work.sources("src")));
      task.setProcessors(
          ServiceLoader.load(Processor.class).stream()
              .map(provider -> seeing(wrapper, provider.get()))
              .toList());
      return new Run(task.call() ? 0 : 1, said.toString());
    }
  }

  private static Processor seeing(UnaryOperator<ProcessingEnvironment> wrapper, Processor real) {
    return proxy(
        Processor.class,
        (self, method, values) ->
            method.getName().equals("init")
                ? method.invoke(real, wrapper.apply((ProcessingEnvironment) values[0]))
                : method.invoke(real, values));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(CompilersIT.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
