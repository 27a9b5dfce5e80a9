package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.util.*;
import java.util.function.*;

/** Names and text that could confuse the generated monitor. */
public class Naming {
  @Synthesize
  @Spec("AG (wait@lock -> me + lock + owner + value + index + thrown + broken + cause + java + dev == FORMAT)")
  @Spec("AG (wait@lock -> Values[self] && Coarse == Kind.me && objects == 1 && create(FORMAT) > 0)")
  private static final class Monitor<Thread> {
    private enum Kind { lock, me }

    private static final int FORMAT = 10;
    @Shared private int me, lock = 1, owner = 1, value = 1, index = 1, thrown = 1;
    @Shared private int broken = 1, cause = 1, java = 1, dev = 1, self, objects = 1;
    @Shared private final boolean[] Values = {false, true};
    @Shared private Kind Coarse = Kind.lock;

    @ThreadMethod
    void wakeAll(@Id int override, Thread unused) {
      me++;
      self = override + 1;
      Coarse = Kind.me;
    }

    @ThreadMethod
    void wait(String Waits) throws InterruptedException {
      lock: {}
    }

    private int create(int Fine) {
      return Fine + me;
    }
  }

  public static void theMonitorsOwnNamesAreFree() {
    Monitor<String> monitor = new Monitor<>();
    Running waiter = held(() -> monitor.wait(""));
    together(() -> monitor.wakeAll(0, ""));
    waiter.ends();
  }

  @Synthesize
  @Spec("""
      AG (読む@棚 → größe ≥ 1
      \t∧ 𝑥 = $a_1)
      """)
  static class Bücher {
    @Shared private int größe;
    @Shared private int 𝑥;
    @Shared private int $a_1;

    @ThreadMethod
    void füllen(Consumer<String> out) {
      out.accept("*/ \\u000a } $L $$ %s \" \\" + größe++ /* \\u002a/ $N */ + '\\');
      out.accept("""
          two
          lines \\u
          """ + größe); // ends in a backslash \
      out.accept("\u2028\0 😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀" + gr\u00f6ße);
    }

    @ThreadMethod
    void 読む() {
      棚: {}
    }
  }

  public static void anyNameAndAnyTextWillDo() {
    Bücher books = new Bücher();
    Running reader = held(books::読む);
    together(() -> books.füllen(text -> {}));
    reader.ends();
  }

  static class Base {
    final String name;

    Base(String name) {
      this.name = name;
    }
  }

  @Synthesize
  @Spec("AG count(run@only) <= LIMIT")
  class Inner extends Base implements Runnable {
    static final int LIMIT = 1;
    private final Runnable job;

    Inner(Runnable job) {
      super("inner");
      this.job = job;
    }

    @Override
    @ThreadMethod(count = 2)
    public void run() {
      only:
      job.run();
    }
  }

  public static void eachInnerObjectHasItsOwnMonitor() {
    Pause job = new Pause();
    Inner one = new Naming().new Inner(job);
    Inner other = new Naming().new Inner(job);
    Running first = start(one::run).isPaused();
    start(other::run).isPaused();
    Running second = held(one::run);
    job.end();
    first.ends();
    second.ends();
  }
}
