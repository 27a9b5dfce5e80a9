package dev.synth.processor.read.source;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.host.Javac;
import dev.synth.processor.model.flow.UserClass;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts that work with a running compiler. */
class ProcessingTest {
  @TempDir private Path out;

  /** Compiles with a processor that does this once, and returns javac's messages. */
  private List<String> process(String source, Consumer<ProcessingEnvironment> work) {
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    JavacTask task = Sources.task(diagnostics, List.of("-d", out.toString()), source);
    task.setProcessors(
        List.of(
            new AbstractProcessor() {
              @Override
              public Set<String> getSupportedAnnotationTypes() {
                return Set.of("*");
              }

              @Override
              public SourceVersion getSupportedSourceVersion() {
                return SourceVersion.latestSupported();
              }

              @Override
              public boolean process(Set<? extends TypeElement> found, RoundEnvironment round) {
                if (!round.processingOver()) {
                  work.accept(processingEnv);
                }
                return false;
              }
            }));
    task.call();
    return diagnostics.getDiagnostics().stream()
        .map(
            it ->
                "%s %d:%d %s"
                    .formatted(
                        it.getKind(),
                        it.getLineNumber(),
                        it.getColumnNumber(),
                        it.getMessage(Locale.ROOT)))
        .toList();
  }

  private static TypeElement classA(ProcessingEnvironment environment) {
    return environment.getElementUtils().getTypeElement("A");
  }

  private static UserClass read(ProcessingEnvironment environment) {
    return new ClassReader(
            Trees.instance(environment), environment.getElementUtils(), environment.getTypeUtils())
        .read(classA(environment));
  }

  @Test
  void reportsAtTheNodeAfterCodeGeneration() {
    String source =
        """
        @Synthesize class A {
          @ThreadMethod void t(java.util.List<String> all) {
            for (String item : all)
              System.out.println(item);
            Runnable r = () -> { var o = new Object() { int k; }; o.k++; };
          }
        }
        """;

    List<String> messages =
        process(
            source,
            environment -> {
              Javac javac = Javac.behind(environment).orElseThrow();
              Reporter reporter = new Reporter(javac.trees(), classA(environment));
              Position print = read(environment).method("t").nodes().get(4).position();
              javac
                  .task()
                  .addTaskListener(
                      new TaskListener() {
                        @Override
                        public void finished(TaskEvent event) {
                          if (event.getKind() == TaskEvent.Kind.GENERATE
                              && event.getTypeElement().getSimpleName().contentEquals("A")) {
                            reporter.report(Problem.error(Tag.UNSUPPORTED, print, "late"));
                          }
                        }
                      });
            });

    assertThat(messages).containsExactly("ERROR 4:7 [synth:unsupported] late");
  }

  @Test
  void reportsAtTheAnnotationOrTheLineOfAName() {
    String source =
        """

        @Spec("AG true")
        @Synthesize class A {
          @ThreadMethod
          void t() {}
        }
        """;

    List<String> messages =
        process(
            source,
            environment -> {
              UserClass read = read(environment);
              Position spec = read.specs().get(0).position();
              new Reporter(Trees.instance(environment), classA(environment))
                  .report(
                      List.of(
                          Problem.warning(Tag.SPEC, spec, "one"),
                          Problem.error(Tag.SPEC, spec, "two"),
                          Problem.error(Tag.SPEC, spec, "three"),
                          Problem.error(Tag.LIMIT, read.method("t").position(), "four")));
            });

    assertThat(messages)
        .containsExactly(
            "WARNING 2:1 [synth:spec] one",
            "ERROR 2:1 [synth:spec] two",
            "ERROR 2:1 [synth:spec] three",
            "ERROR 5:3 [synth:limit] four");
  }

  @Test
  void findsJavacBehindWrappers() {
    List<Boolean> found = new ArrayList<>();

    process(
        "class A {}",
        environment -> {
          found.add(Javac.behind(wrap(wrap(environment))).isPresent());
          found.add(Javac.behind(wrap(null)).isPresent());
        });

    assertThat(found).containsExactly(true, false);
  }

  private static ProcessingEnvironment wrap(ProcessingEnvironment inner) {
    InvocationHandler handler = (proxy, method, arguments) -> method.invoke(inner, arguments);
    return (ProcessingEnvironment)
        Proxy.newProxyInstance(
            ProcessingTest.class.getClassLoader(),
            new Class<?>[] {ProcessingEnvironment.class},
            handler);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '#',
      textBlock =
          """
          class A { @Shared private int x; } => @Shared has no effect, because `A` has no monitor
          @Spec("AG true") class A {} => @Spec has no effect, because `A`
          class A { void f() { @dev.synth.Range int k; } } => @Range has no effect, because `A`
          @Synthesize class A { class B { @Atomic void f() {} } } => @Atomic has no effect, because `B`
          class A { void f() { @Synthesize class B {} } } => @Synthesize has no effect in a local
          @Synthesize class A { Comparable<A> c = (@Id A a) -> 0; } => @Id has no effect on a lambda
          """)
  void findsStrayAnnotations(String source, String message) {
    assertThat(strays(source)).singleElement().asString().contains(message);
  }

  @Test
  void acceptsAnnotationsInTheirPlaceAndOthersOfTheSameName() {
    assertThat(strays("class A { @Synthesize class B { @Shared private int x; } }")).isEmpty();
    assertThat(strays("class A { @interface Id {} @Id int key; }")).isEmpty();
  }

  private static List<String> strays(String source) {
    JavacTask task = Sources.task(new DiagnosticCollector<>(), List.of("-proc:none"), source);
    TypeElement type = Sources.enter(task).get(0);
    return new StrayAnnotations(Trees.instance(task), task.getElements(), task.getTypes())
        .find(type).stream().map(Problem::text).toList();
  }
}
