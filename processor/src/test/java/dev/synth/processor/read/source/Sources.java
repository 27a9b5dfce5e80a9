package dev.synth.processor.read.source;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.synth.Granularity;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.declarations.Mark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Reads classes from source text with a javac in this process. */
public final class Sources {
  private static final Pattern PUBLIC_TYPE =
      Pattern.compile("(?m)^public (?:\\w+ )*?(?:class|interface|enum|record) (\\w+)");

  private Sources() {}

  /**
   * Reads the first {@code @Synthesize} class of a file. Unless the text has a package or imports
   * {@code dev.synth} itself, {@code dev.synth.*} is imported on its first line.
   *
   * @throws Refusal as {@link ClassReader} does
   */
  public static UserClass read(String javaSource) {
    return readAll(javaSource).get(0);
  }

  /** Reads every {@code @Synthesize} class of some files, in source order. */
  public static List<UserClass> readAll(String... javaSources) {
    JavacTask task = task(new DiagnosticCollector<>(), List.of("-proc:none"), javaSources);
    ClassReader reader = new ClassReader(Trees.instance(task), task.getElements(), task.getTypes());
    return enter(task).stream()
        .flatMap(Sources::withMembers)
        .filter(Mark.SYNTHESIZE::isOn)
        .map(reader::read)
        .toList();
  }

  /** A compilation of some files against Synth's annotations. */
  public static JavacTask task(
      DiagnosticCollector<JavaFileObject> diagnostics, List<String> options, String... sources) {
    List<String> all = new ArrayList<>(List.of("-classpath", annotations()));
    all.addAll(options);
    List<JavaFileObject> files = Arrays.stream(sources).map(Sources::file).toList();
    return (JavacTask)
        ToolProvider.getSystemJavaCompiler().getTask(null, null, diagnostics, all, null, files);
  }

  /** The top-level classes, in the state in which a processor sees them. Javac stays open. */
  public static List<TypeElement> enter(JavacTask task) {
    List<TypeElement> types = new ArrayList<>();
    try {
      for (CompilationUnitTree unit : task.parse()) {
        String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
        for (Tree tree : unit.getTypeDecls()) {
          if (tree instanceof ClassTree type) {
            types.add(task.getElements().getTypeElement(prefix + type.getSimpleName()));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return types;
  }

  private static Stream<TypeElement> withMembers(TypeElement type) {
    return Stream.concat(
        Stream.of(type),
        ElementFilter.typesIn(type.getEnclosedElements()).stream().flatMap(Sources::withMembers));
  }

  private static JavaFileObject file(String source) {
    boolean isComplete = source.contains("import dev.synth") || source.contains("package ");
    String text = isComplete ? source : "import dev.synth.*; " + source;
    Matcher type = PUBLIC_TYPE.matcher(source);
    URI uri = URI.create("string:///" + (type.find() ? type.group(1) : "Test") + ".java");
    return new SimpleJavaFileObject(uri, JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }
    };
  }

  private static String annotations() {
    try {
      return Path.of(Granularity.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
