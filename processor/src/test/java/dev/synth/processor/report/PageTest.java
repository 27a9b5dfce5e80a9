package dev.synth.processor.report;

import static dev.synth.processor.report.Pages.parts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.harness.Compiled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  private static final String SHOP =
      """
      @Synthesize(granularity = Granularity.AUTO)
      @Spec("AG (0 <= stock && stock <= 2)")
      @Spec("AG count(pay@till) < 2")
      @Spec("AG (stock > 5 -> stock == 9)")
      class A {
        @Shared private int stock;
        @Operation @Atomic void fill() { stock++; }
        @Operation @Atomic void sell() throws InterruptedException { stock--; }
        @Operation void pay(Runnable count) {
          till: {
            count.run();
          }
        }
      }
      """;

  private static final Document PAGE = Pages.of(SHOP);

  @Test
  void givesEachSpecItsVerdict() {
    assertThat(PAGE.select("h1").text()).isEqualTo("A Proved");
    assertThat(parts(PAGE, ".verdicts li"))
        .startsWith(
            "holds | AG (0 <= stock && stock <= 2) | line 2",
            "holds | AG count(pay@till) < 2 | line 3",
            "holds vacuously | AG (stock > 5 -> stock == 9) | line 4");
  }

  @Test
  void putsAGuardAboveItsLineAndAWayOutBelow() {
    assertThat(PAGE.expectFirst("#L7").previousElementSibling().select("b, .remark").eachText())
        .containsExactly("call fill", "waits until stock < 2", "then wakes sell, line 8");
    assertThat(PAGE.expectFirst("#L10").previousElementSibling().select(".guard").text())
        .startsWith("waits until count(pay@till)");
    assertThat(PAGE.expectFirst("#L12").nextElementSibling().select("b").text())
        .isEqualTo("leave till");
  }

  @Test
  void showsTheLocksOfTheClasssOwnGranularity() {
    assertThat(parts(PAGE, "#locks tbody tr"))
        .containsExactly(
            "call fill fill, line 7 | lock 2 | then wakes sell, line 8",
            "call sell sell, line 8 | lock 2 | then wakes fill, line 7",
            "enter till pay, line 10 | lock 1 | nobody",
            "leave till pay, line 12 | lock 1 | then wakes pay, line 10");
    assertThat(PAGE.select(".locks li").eachText()).hasSize(2).contains("lock 2 protects stock");
    assertThat(Pages.of(SHOP.replace("AUTO", "COARSE")).select(".locks li").eachText())
        .singleElement()
        .asString()
        .endsWith(", stock");
  }

  @Test
  void aStepTakesALockForEachVariableAtFine() {
    Document page =
        Pages.of(
            """
            @Synthesize(granularity = Granularity.FINE) class A {
              @Shared private int x;
              @Shared private int y;
              @Operation @Atomic void both() { x = y; }
              @Operation @Atomic void one() { y = 1; }
            }
            """);

    assertThat(page.select("#locks tbody td:eq(1)").eachText())
        .containsExactly("lock 1 lock 2", "lock 2");
  }

  @Test
  void keepsFaultsOutOfTheSourceAndListsThemApart() {
    assertThat(PAGE.select("#source").text()).doesNotContain("gives up");
    assertThat(parts(PAGE, "#faults tbody tr"))
        .anyMatch(row -> row.startsWith("call sell sell, line 8 | gives up at an interrupt"))
        .contains("pay throws pay, line 9 | wakes pay, line 10");
  }

  @Test
  void drawsAFailingScheduleInLanes() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG x >= 0")
            @Spec("AG (done(add) && done(twice) -> x == 0)") class A {
              @Shared private int x = 1;
              @ThreadMethod void add() { x = x + 1; }
              @ThreadMethod void twice() { x = 2 * x; }
            }
            """);

    assertThat(page.select("h1").text()).isEqualTo("A Refused");
    assertThat(page.select(".verdicts .badge").eachText())
        .containsExactly("not decided", "cannot be met");
    List<String> lanes = page.select(".lanes thead th").eachText();
    assertThat(lanes).containsExactlyInAnyOrder("Move", "add", "twice", "Shared fields");
    assertThat(page.select(".turn")).hasSize(4);
    for (Element turn : page.select(".turn")) {
      String thread = lanes.get(turn.parent().elementSiblingIndex());
      assertThat(turn.select("a").text()).isEqualTo(thread.equals("add") ? "line 4" : "line 5");
    }
    List<String> states = page.select(".state").eachText();
    assertThat(states).startsWith("x == 1");
    assertThat(page.select(".ending").text()).contains(states.get(states.size() - 1), "is false");
  }

  @Test
  void cutsALongScheduleAndMarksWhoIsStuck() {
    Document page =
        Pages.of(
            """
            @Synthesize class A {
              @Shared @Range(min = 0, max = 40) private int x;
              @ThreadMethod void add() { while (true) x++; }
            }
            """);

    assertThat(page.select(".lanes tbody th").eachText())
        .containsSequence("15", "10 more", "26")
        .endsWith("40", "end");
    assertThat(parts(page, ".stuck")).containsExactly("x++ | line 3 · waits here");
  }

  @Test
  void blamesTheSpecsThatInductionFindsInConflict() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG x <= 0") @Spec("AG y <= 3") @Spec("AG x >= 0") class A {
              @Shared private int x;
              @Shared private int y;
              @Operation @Atomic void move(boolean up) { x += up ? 1 : -1; }
            }
            """);

    assertThat(page.select(".verdicts .badge").eachText())
        .containsExactly("in conflict", "not decided", "in conflict");
    assertThat(page.select("#problems pre").text()).contains("can never start");
  }

  @Test
  void drawsTheCallersOfOperationsInLanes() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG (0 <= parked && parked <= 2)")
            @Spec("forall c in enter: AG (wants(enter[c]) -> AF inside(enter[c]))")
            class A {
              @Shared private int parked;
              @Operation @Atomic void enter() { parked++; }
              @Operation @Atomic void leave() { parked--; }
            }
            """);

    assertThat(page.select(".lanes thead th").eachText())
        .containsExactly("Move", "enter", "Shared fields");
    assertThat(page.select(".state").eachText())
        .containsExactly("parked == 0", "parked == 1", "parked == 2");
    assertThat(parts(page, ".stuck")).containsExactly("call enter | line 5 · waits here");
  }

  @Test
  void aClassThatCannotBeReadOrResolvedGetsItsErrorsInPlace() {
    Compiled compiled =
        Compiled.snippet(
            """
            @Synthesize class A {
              @Shared int open;
            }
            @Synthesize @Spec("AG sise > 0") class B { @Shared private int size; }
            """);

    assertThat(Pages.of(compiled, "A").expectFirst("#L2").nextElementSibling().text())
        .contains("[synth:unsupported]", "private");
    assertThat(Pages.of(compiled, "B").select(".verdicts .badge").text()).isEqualTo("has an error");
  }

  @Test
  void aRefusalReplacesTheReportsOfAnEarlierProof(@TempDir Path folder) throws IOException {
    String option = "-Asynth.report=" + folder;
    String source = "@Synthesize @Spec(\"AG x < 1\") class A { @Shared private int x = 0; }";
    Compiled.snippet(source, option).succeeded();
    assertThat(folder.resolve("A.html")).content().contains(">Proved<");

    Compiled.snippet(source.replace("x = 0", "x = 1"), option);

    assertThat(folder.resolve("A.html")).content().contains(">Refused<").doesNotContain(">Proved<");
    assertThat(Files.readString(folder.resolve("A.txt")))
        .contains("Refused", "[synth:unrealizable]");
  }

  @Test
  void showsWhereAnOrderOfEventsIsRemembered() {
    Document page =
        Pages.of(
            """
            @Synthesize
            @Spec("forall i in 1..11: A[!work[i]@turn W work[i - 1]@turn]") class A {
              @ThreadMethod(count = 12) void work(@Id int me, Runnable job) {
                while (true) turn: job.run();
              }
            }
            """);

    assertThat(page.select("header").text()).contains("Proved", "induction");
    assertThat(page.select(".callout.waits").text())
        .containsPattern("waits until .*history")
        .contains("then sets history[");
    assertThat(parts(page, "#model .box")).startsWith(" | work | 12 threads");
  }

  @Test
  void aProblemInTheBytecodeOverturnsAProof() {
    Compiled compiled =
        Compiled.snippet(
            """
            @Synthesize @Spec("AG run.t <= 1") class A {
              @ThreadMethod void run() { final int t = 1; }
            }
            """);

    assertThat(compiled.files()).containsKey("A_SynthMonitor.java");
    assertThat(Pages.of(compiled, "A").select("h1, #problems").text())
        .contains("A Refused", "Remove 'final'");
  }

  @Test
  void staysSmallForAThousandThreads() {
    Compiled compiled =
        Compiled.snippet(
            """
            @Synthesize @Spec("AG count(work@inner) <= 10") class A {
              @ThreadMethod(count = 1000) void work(Runnable job) { while (true) inner: job.run(); }
            }
            @Synthesize
            @Spec("forall i in seat: AG !(seat[i]@eat && seat[(i + 1) % 100]@eat)") class B {
              @ThreadMethod(count = 100) void seat(@Id int me, Runnable job) { while (true) eat: job.run(); }
            }
            """);

    assertThat(Pages.of(compiled, "A").select("header").text()).contains("1000 threads");
    assertThat(Pages.of(compiled, "B").select("#model svg")).hasSize(1);
    assertThat(compiled.files().get("A.html")).hasSizeLessThan(25_000);
    assertThat(compiled.files().get("B.html")).hasSizeLessThan(25_000);
  }
}
