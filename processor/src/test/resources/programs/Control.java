package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.util.*;
import java.util.function.*;

/** Loops, switches and jumps around steps. */
public class Control {
  @Synthesize
  @Spec("AG (reader@open -> total == 15)")
  static class EveryLoop {
    @Shared private int total;

    @ThreadMethod
    void writer(List<String> words, Runnable pause) {
      for (int i = 0; i < 3; i++) total++;
      int j = 0;
      while (j < 2) {
        total += 2;
        j++;
      }
      do {
        total += j;
      } while (--j > 0);
      for (String word : words) word.hashCode();
      for (int a = 0, b = 4; a < b; a++, b--) total++;
      pause.run();
      for (; ; ) {
        if (++total >= 15) break;
      }
    }

    @ThreadMethod
    int reader() {
      open:
      return total;
    }
  }

  public static void everyLoopFormCounts() {
    EveryLoop loops = new EveryLoop();
    Pause pause = new Pause();
    Running writer = start(() -> loops.writer(List.of("a"), pause)).isPaused();
    Running reader = held(() -> assertThat(loops.reader()).isEqualTo(15));
    pause.end();
    writer.ends();
    reader.ends();
  }

  @Synthesize
  @Spec("AG count(run@door) <= 1")
  static class LongLoops {
    @Shared private long visits;
    @Shared private int odd;

    @ThreadMethod(count = 2)
    long run(Runnable inside) {
      long sum = 0;
      for (int i = 0; i < 1_000_000; i++) sum += i;
      for (int i = 0; i < 2_000; i++) {
        door:
        inside.run();
        if (visits++ % 2 == 1) odd++;
      }
      return sum;
    }

    String tally() {
      return visits + "/" + odd;
    }
  }

  public static void longLoopsAndCountersCostNothing() {
    LongLoops loops = new LongLoops();
    Pause pause = new Pause();
    Running first = start(() -> loops.run(pause)).isPaused();
    Running second = held(() -> assertThat(loops.run(Pause.NONE)).isEqualTo(499_999_500_000L));
    pause.end();
    first.ends();
    second.ends();
    assertThat(loops.tally()).isEqualTo("4000/2000");
  }

  @Synthesize
  @Spec("AG (car@crossing -> light == Light.GREEN)")
  static class Junction {
    enum Light { RED, AMBER, GREEN }

    @Shared private Light light = Light.RED;
    @Shared private int phase;

    @ThreadMethod
    @SuppressWarnings("fallthrough")
    void lights() {
      cycle:
      while (true) {
        switch (light) {
          case RED -> light = Light.AMBER;
          case AMBER -> {
            switch (phase) {
              case 0:
                phase = 5;
              case 1:
                phase++;
                continue cycle;
              case 6:
                light = switch (phase) { case 6 -> Light.GREEN; default -> Light.RED; };
                break;
              default:
                phase = -1;
            }
          }
          default -> {
            break cycle;
          }
        }
      }
    }

    @ThreadMethod
    Light car() {
      crossing:
      return light;
    }
  }

  public static void switchesOnSharedEnumsAndInts() {
    Junction junction = new Junction();
    Running car = held(() -> assertThat(junction.car()).isEqualTo(Junction.Light.GREEN));
    together(junction::lights);
    car.ends();
  }

  @Synthesize
  @Spec("AG count(visit@hall) <= 2")
  @Spec("AG count(visit@vault) <= 1")
  static class Jumps {
    @ThreadMethod(count = 3)
    int visit(IntSupplier way, Runnable inVault, Runnable after) {
      try {
        rounds:
        for (int round = 0; round < 2; round++) {
          hall: {
            vault: {
              inVault.run();
              switch (way.getAsInt()) {
                case 0: break vault;
                case 1: break hall;
                case 2: continue rounds;
                case 3: break rounds;
                case 4: return 4;
                default: throw new IllegalStateException();
              }
            }
          }
        }
        return 0;
      } catch (IllegalStateException e) {
        return 5;
      } finally {
        after.run();
      }
    }
  }

  public static void everyJumpLeavesNestedPlaces() {
    for (int way = 0; way <= 5; way++) {
      int chosen = way;
      Jumps jumps = new Jumps();
      Pause inVault = new Pause();
      Pause after = new Pause();
      Running first = start(() -> jumps.visit(() -> chosen, inVault, after)).isPaused();
      Running second = held(() -> jumps.visit(() -> 0, Pause.NONE, Pause.NONE));
      Running third = held(() -> jumps.visit(() -> 4, Pause.NONE, Pause.NONE));
      inVault.end();
      second.ends();
      third.ends();
      after.end();
      first.ends();
    }
  }

  @Synthesize
  @Spec("AG !(inside(paint) && inside(sand))")
  @Spec("AG count(sand) <= 1")
  static class Workshop {
    @ThreadMethod(count = 2)
    void paint(Runnable work) {
      work.run();
    }

    @ThreadMethod
    String sand(boolean early) {
      if (early) return "early";
      return "late";
    }
  }

  public static void methodBodiesArePlaces() {
    Workshop shop = new Workshop();
    Pause pause = new Pause();
    Running painter = start(() -> shop.paint(pause)).isPaused();
    Running sander = held(() -> assertThat(shop.sand(true)).isEqualTo("early"));
    together(() -> shop.paint(Pause.NONE));
    sander.isHeld();
    pause.end();
    painter.ends();
    sander.ends();
  }

  @Synthesize
  @Spec("AG count(scan@rows) <= 1")
  static class LabelledLoop {
    @ThreadMethod(count = 2)
    int scan(int[][] grid, Runnable pause) {
      int found = 0;
      rows:
      for (int[] row : grid) {
        for (int cell : row) {
          pause.run();
          if (cell < 0) continue rows;
          if (cell == 0) break rows;
          found += cell;
        }
      }
      return found;
    }
  }

  public static void aLabelledLoopIsOnePlace() {
    LabelledLoop loop = new LabelledLoop();
    int[][] grid = {{1, -1, 7}, {2, 0, 7}, {7}};
    Pause pause = new Pause();
    Running first = start(() -> loop.scan(grid, pause)).isPaused();
    Running second = held(() -> assertThat(loop.scan(grid, Pause.NONE)).isEqualTo(3));
    pause.end();
    first.ends();
    second.ends();
  }

  @Synthesize
  @Spec("AG (0 <= parcels && parcels <= 1)")
  static class UntilClosed {
    @Shared private int parcels;
    @Shared private boolean closed;

    @ThreadMethod
    void post(BooleanSupplier more) {
      while (more.getAsBoolean()) parcels++;
      closed = true;
    }

    @ThreadMethod
    int collect() {
      int collected = 0;
      while (!closed || parcels > 0) {
        if (parcels > 0) {
          parcels--;
          collected++;
        }
      }
      return collected;
    }
  }

  public static void aConsumerEndsOnASharedFlag() {
    UntilClosed box = new UntilClosed();
    Running poster = held(() -> box.post(rounds(50)));
    together(() -> assertThat(box.collect()).isEqualTo(50));
    poster.ends();
  }
}
