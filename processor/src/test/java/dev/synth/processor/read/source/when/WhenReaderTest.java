package dev.synth.processor.read.source.when;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import dev.synth.processor.diagnostic.Excerpt;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.Term;
import dev.synth.processor.model.flow.Terms;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.read.source.ClassReader;
import dev.synth.processor.read.source.Sources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhenReaderTest {
  private static final int FIRST_MEMBER = 24;
  private static final List<String> ATOMS =
      List.of(
          "n s e open size items marks phase this null MAX 2L 1.5 'c' Boolean.TRUE items.get(0)"
              .split(" "));
  private static final List<String> COMPOUNDS =
      List.of(
          "(_+_) (_&_) (_>>_) (-_) (_)[_] ((int)_) ((Object)_) ((Long)_) ((E)_) (open?_:_) Math.max(_,_) List.of(_).get(0)"
              .split(" "));
  private static final List<String> TESTS =
      List.of(
          "_",
          "_ != _",
          "_ < _",
          "_ || _",
          "(_).equals(_)",
          "_ instanceof List",
          "two(_, _)",
          "Objects.isNull(_)");

  private static String source(String condition, String members) {
    return """
        import java.util.*;
        class Outer { int far; boolean farther() { return true; }
        @Synthesize class A<E> {
          enum Phase { NEW, OLD }
          static final int MAX = 4;
          static int total;
          @Shared private int size;
          @Shared private Phase phase = Phase.NEW;
          @Shared private final int[] slots = new int[2];
          private final ArrayList<E> items = new ArrayList<>();
          private final int[] marks = new int[2];
          private boolean open;
          private boolean full() { return size == MAX; }
          private boolean usable() { return isOpen() && size > 0; }
          private boolean isOpen() { return open; }
          @Atomic boolean grow() { return size++ > 0; }
          @Atomic @When("size > 0") boolean await() { return true; }
          @Operation boolean poll() { return true; }
          boolean polls() { return poll(); }
          boolean risky() throws Exception { return true; }
          boolean two(Integer a, Object b) { return true; }
          boolean two(Object a, Integer b) { return true; }
          @Operation @Atomic @When("%s") void take(int n, String s, List<A<E>> peers) {}
          %s
        } }
        """
        .formatted(condition, members);
  }

  private static Term term(String condition) {
    return Sources.read(source(condition, "")).method("take").when().condition();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          size + n <= MAX && !full() => false
          phase == Phase.NEW ? slots[n] > 0 : Math.abs(n) < slots.length => false
          size > 0 || open => true
          usable() => true
          items.size() > n => true
          size > 0.5 => true
          """)
  void onlyWhatTheModelLacksIsOpaque(String condition, boolean isOpaque) {
    assertThat(Terms.within(term(condition)).anyMatch(Term.Opaque.class::isInstance))
        .isEqualTo(isOpaque);
  }

  @Test
  void theTermUsesTheVariablesAndMethodsOfTheClass() {
    UserClass user = Sources.read(source("n < size && full() && usable()", ""));
    Method take = user.method("take");
    assertThat(Terms.within(take.when().condition()))
        .contains(
            new Term.Use(take.parameters().get(0).variable()),
            new Term.Use(user.fields().get(0).variable()),
            new Term.Call("full", List.of()),
            new Term.Opaque(Term.Opaque.Effect.CALL, "usable", List.of(), List.of()));
    assertThat(user.method("full").role()).isEqualTo(Method.Role.FUNCTION);
    assertThat(user.method("usable").role()).isEqualTo(Method.Role.OBSERVER);
  }

  /** The caret belongs under what follows the {@code $}. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          n < $szie => cannot find 'szie'; did you mean 'size'?
          $itmes.isEmpty() => did you mean 'items'?
          items.$isEmtpy() => has no method 'isEmtpy'; did you mean 'isEmpty'?
          $ful() => did you mean 'full'?
          $full => did you mean 'full()'?
          s.$length > 0 => did you mean 'length()'?
          marks.$lenght > 0 => did you mean 'length'?
          phase == $NEW => did you mean 'Phase.NEW'?
          phase == Phase.$OLDE => did you mean 'OLD'?
          s instanceof $Strin => cannot find the type 'Strin'
          size >$ => must be one Java expression
          $ => must be one Java expression
          true$; boolean b = false => goes on after its end
          true$; } class D { int i = 0 => goes on after its end
          true$, b = false => goes on after its end
          $size => a boolean must stand here, and this is int
          $null => a boolean must stand here
          open && $n => a boolean must stand here
          !$5 => a boolean must stand here
          s $> 1 => '>' does not apply to java.lang.String and int
          s $== phase => '==' does not apply
          n $== null => '==' does not apply
          open $+ 1 > 0 => '+' does not apply
          1.0 $<< 1 > 0 => '<<' does not apply
          $~0.5 > 0 => does not apply to double
          $(int) s > 0 => cannot cast java.lang.String to int
          $s instanceof List => never an instance of
          $n[0] > 0 => only an array has elements
          marks[$1L] > 0 => an index must be an int
          n.$equals(1) => int has no methods
          s.$startsWith(n) => takes (java.lang.String
          $two(1, 1) => several overloads
          String.$isEmpty() => is not static
          A.$open => is not static
          $Phase == null => is no value
          items.$elementData == null => cannot reach 'elementData'
          items.$modCount > 0 => cannot reach 'modCount'
          $far > 0 => cannot reach 'far'; move the logic into a private boolean method
          $farther() => cannot reach 'farther'
          open $= true => write == to compare, or move the logic into a private boolean method
          $size++ > 0 => cannot assign anything; move the logic
          items.removeIf($e -> true) => cannot contain a lambda; move the logic
          $new Object() == s => cannot contain 'new'; move the logic
          $grow() => which writes shared state; move the logic
          $poll() => which is an operation; move the logic
          peers.get(0).$poll() => which is an operation
          $polls() => which may have to wait
          $await() => which may have to wait
          $risky() => which throws java.lang.Exception
          items.$clear() => which returns nothing
          peers.get(0).$size > 0 => is used on another instance
          items.contains($slots) => the shared array 'slots' is used as a value
          """)
  void anErrorPointsAtItsPlace(String marked, String message) {
    String condition = marked.replace("$", "");
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> term(condition));
    assertThat(refusal).isNotNull();
    assertThat(refusal.problems()).hasSize(1);
    Problem problem = refusal.problems().get(0);
    assertThat(problem.text())
        .startsWith("[synth:spec]")
        .contains(message)
        .endsWith(Excerpt.of(condition, marked.indexOf('$')));
    assertThat(problem.position().line()).isEqualTo(FIRST_MEMBER - 1);
  }

  @Test
  void aHugeConditionIsPastALimit() {
    for (String text :
        List.of(
            "(".repeat(1990) + "open" + ")".repeat(1990),
            "!".repeat(300) + "open",
            "open || ".repeat(600) + "open")) {
      assertThatThrownBy(() -> term(text))
          .isInstanceOf(Refusal.class)
          .hasMessageStartingWith("[synth:limit]");
    }
  }

  @Test
  void acceptsExactlyWhatJavacDoes() throws IOException {
    Random random = new Random(1);
    List<String> texts =
        Stream.generate(() -> any(random, TESTS, 2)).distinct().limit(500).toList();
    String members =
        IntStream.range(0, texts.size())
            .mapToObj(
                i ->
                    "@Operation @When(\"%1$s\") boolean m%2$d(int n, String s, E e) { return %1$s; }"
                        .formatted(texts.get(i), i))
            .collect(Collectors.joining("\n"));
    String source = source("true", members);
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    Sources.task(errors, List.of("-proc:none", "-Xmaxerrs", "9999"), source).analyze();
    List<String> byJavac =
        errors.getDiagnostics().stream()
            .filter(error -> error.getKind() == Diagnostic.Kind.ERROR)
            .map(error -> texts.get((int) error.getLineNumber() - FIRST_MEMBER))
            .distinct()
            .toList();
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> Sources.read(source));
    assertThat(byJavac).hasSizeBetween(100, 450);
    assertThat(refusal.problems())
        .filteredOn(problem -> problem.tag() == Tag.SPEC && problem.isError())
        .map(problem -> texts.get(problem.position().line() - FIRST_MEMBER))
        .containsExactlyInAnyOrderElementsOf(byJavac);
  }

  /** One of the forms, with any value for each {@code _}, whether or not the types fit. */
  private static String any(Random random, List<String> forms, int depth) {
    return Pattern.compile("_")
        .matcher(forms.get(random.nextInt(forms.size())))
        .replaceAll(
            hole ->
                any(random, depth > 0 && random.nextInt(3) == 0 ? COMPOUNDS : ATOMS, depth - 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          open => void f() { open = true; } => `open`
          usable() => void f() { this.open |= true; } => `open`
          open => @Operation void f() { open = true; size++; } => `open`
          open => @ThreadMethod void f() { g(); } private void g() { open = true; } => `open`
          open => @Atomic void f(A<E> other) { other.open = true; } => `open`
          open => class B { void f() { open = true; } } => `open`
          open => Runnable later = () -> open = true; => `open`
          total > 0 => @Atomic void f() { total++; } => `total`
          marks[0] > 0 => void f() { marks[1]++; } => `marks`
          !items.isEmpty() => void f(E e) { items.add(e); } => `items`
          !items.isEmpty() => void f(List<E> all) { all.forEach(items::add); } => `items`
          items.remove(s) => ; => changes its object
          """)
  void warnsOfAChangeThatWakesNobody(String condition, String members, String message) {
    assertThat(warnings(condition, members))
        .singleElement()
        .satisfies(it -> assertThat(it.text()).contains(message))
        .matches(it -> !it.isError());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          open => A() { open = true; g(); } private void g() { open = false; }
          open => @Operation @Atomic void f() { g(); } private void g() { open = true; }
          open => void f(boolean open) { open = true; items.clear(); }
          !items.isEmpty() => boolean f(E e) { return items.contains(e); }
          !items.isEmpty() => @Operation @Atomic void f(List<E> all) { all.forEach(e -> items.add(e)); }
          name.isEmpty() => String name; String f() { return name.replace('a', 'b'); }
          """)
  void isSilentOnConstructionAndAtomicCode(String condition, String members) {
    assertThat(warnings(condition, members)).isEmpty();
  }

  private static List<Problem> warnings(String condition, String members) {
    JavacTask task =
        Sources.task(
            new DiagnosticCollector<>(), List.of("-proc:none"), source(condition, members));
    TypeElement type =
        ElementFilter.typesIn(Sources.enter(task).get(0).getEnclosedElements()).get(0);
    List<Problem> warnings = new ArrayList<>();
    new ClassReader(Trees.instance(task), task.getElements(), task.getTypes())
        .read(type, warnings::add);
    return warnings;
  }
}
