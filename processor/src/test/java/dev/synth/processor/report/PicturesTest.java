package dev.synth.processor.report;

import static dev.synth.processor.report.Pages.parts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.processor.report.Diagram.Line;
import dev.synth.processor.report.Layout.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class PicturesTest {
  private static List<String> boxes(Document page) {
    return parts(page, "#model .box").stream().map(text -> text.substring(" | ".length())).toList();
  }

  private static List<String> arrows(Document page) {
    return page.select("#model .arrow").eachText();
  }

  @Test
  void aBufferOfAnyCapacityIsDrawnForASmallOne() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG (0 <= size && size <= capacity)") class A {
              @Shared @Range(min = 1) private final int capacity;
              @Shared private int size;
              A(int capacity) { this.capacity = capacity; }
              @Operation @Atomic void put() { size++; }
              @Operation @Atomic void take() { size--; }
            }
            """);

    assertThat(boxes(page))
        .containsExactly("size = 0 | take held", "size = 1", "size = 2 | put held");
    assertThat(arrows(page)).containsExactly("call put", "call put", "call take", "call take");
    assertThat(page.select("#model figcaption").text()).endsWith("capacity == 2.");
    assertThat(page.select("#locks .arrow")).hasSize(2);
  }

  @Test
  void callersAreCounted() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG count(call) <= 2") class A {
              @Operation void call(Runnable job) { job.run(); }
            }
            """);

    assertThat(boxes(page)).containsExactly("idle", "call inside", "2 × call inside | call held");
  }

  @Test
  void aThreadThatGuardsWatchForIsShownOnItsWay() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG !(reader@read && writer@write)")
            @Spec("AG (wants(writer@write) -> AF writer@write)") class A {
              @ThreadMethod void reader(Runnable job) { while (true) read: job.run(); }
              @ThreadMethod void writer(Runnable job) { while (true) write: job.run(); }
            }
            """);

    assertThat(boxes(page))
        .containsExactlyInAnyOrder(
            "reader at line 3 | writer elsewhere",
            "reader in read | writer elsewhere",
            "reader in read | writer held at line 4",
            "reader held at line 3 | writer at line 4",
            "reader held at line 3 | writer in write");
  }

  @Test
  void theAuxiliaryVariableIsFollowed() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG count(work@inner) <= 1")
            @Spec("forall i in work: AG (wants(work[i]@inner) -> AF work[i]@inner)") class A {
              @ThreadMethod(count = 2) void work(Runnable job) { while (true) inner: job.run(); }
            }
            """);

    assertThat(boxes(page))
        .contains(
            "turn = 0 | work[0] at line 3 | work[1] held at line 3",
            "turn = 1 | work[0] held at line 3 | work[1] at line 3")
        .noneMatch(box -> box.contains("work[0] in inner | work[1] in inner"));
  }

  @Test
  void independentPartsGetAPictureOfEachMethod() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("EF EG !done(a)")
            @Spec("AG count(a@inner) <= 1") @Spec("forall i in a: AG (wants(a[i]@inner) -> AF a[i]@inner)")
            @Spec("AG count(b@inner) <= 1") @Spec("forall i in b: AG (wants(b[i]@inner) -> AF b[i]@inner)")
            class A {
              @ThreadMethod(count = 2) void a(Runnable job) { while (true) inner: job.run(); }
              @ThreadMethod(count = 2) void b(Runnable job) { while (true) inner: job.run(); }
            }
            """);

    assertThat(page.select("header").text()).contains("2 independent parts");
    assertThat(page.select("#model svg")).hasSize(2);
    assertThat(boxes(page)).hasSize(6).contains("a | 2 threads", "b | 2 threads", "leave inner");
    assertThat(page.select("#model .arrow")).hasSize(6);
  }

  @Test
  void statesAreNotDrawnWhereTheyCannotTellWhoGoesNext() {
    Document page =
        Pages.of(
            """
            @Synthesize @Spec("AG count(use) <= 1")
            @Spec("forall c in use: AG (wants(use[c]) -> AF inside(use[c]))") class A {
              @Operation void use(Runnable job) { job.run(); }
            }
            """);

    assertThat(boxes(page))
        .startsWith("use | any number of callers")
        .endsWith("leave use", "returns");
    assertThat(boxes(page).get(1)).endsWith("after older waiters");
  }

  @Property(tries = 100, seed = "11")
  void nothingOverlapsOrLeavesThePicture(@ForAll long seed) {
    Layout layout = new Layout(diagram(new Random(seed)));

    List<Shape> shapes =
        Stream.concat(layout.boxes.stream(), layout.routes.stream().flatMap(List::stream))
            .distinct()
            .toList();
    for (Shape one : shapes) {
      assertThat(one.x).isBetween(one.width / 2.0, layout.width() - one.width / 2.0);
      assertThat(one.y).isBetween(one.height / 2.0, layout.height() - one.height / 2.0);
      assertThat(shapes)
          .filteredOn(other -> Math.abs(one.x - other.x) <= (one.width + other.width) / 2.0)
          .filteredOn(other -> Math.abs(one.y - other.y) <= (one.height + other.height) / 2.0)
          .containsExactly(one);
    }
  }

  private static Diagram diagram(Random random) {
    int size = 1 + random.nextInt(10);
    boolean hasLabels = random.nextBoolean();
    List<Diagram.Box> boxes = new ArrayList<>();
    List<Diagram.Arrow> arrows = new ArrayList<>();
    for (int box = 0; box < size; box++) {
      boxes.add(new Diagram.Box(lines(random), box == 0 || random.nextInt(5) == 0));
      for (int arrow = random.nextInt(4); arrow > 0; arrow--) {
        arrows.add(
            new Diagram.Arrow(box, random.nextInt(size), hasLabels ? lines(random) : List.of()));
      }
    }
    return new Diagram(boxes, arrows);
  }

  private static List<Line> lines(Random random) {
    return Stream.generate(() -> new Line("x".repeat(1 + random.nextInt(50)), Diagram.Tone.PLAIN))
        .limit(1 + random.nextInt(3))
        .toList();
  }
}
