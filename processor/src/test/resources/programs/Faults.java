package programs;

import static dev.synth.processor.harness.Running.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.*;
import dev.synth.processor.harness.*;
import java.util.*;
import java.util.function.*;

/** Exceptions and interrupts. */
public class Faults {
  @Synthesize
  @Spec("AG (open <= 1 && errors <= 1)")
  static class Cleanup {
    @Shared private int open;
    @Shared private int errors = 1;

    @ThreadMethod(count = 2)
    void use(Runnable work) {
      open++;
      try {
        work.run();
      } catch (IllegalArgumentException e) {
        errors++;
      } finally {
        open--;
      }
    }

    @ThreadMethod
    void forgive() {
      errors = -1;
    }
  }

  public static void stepsInCatchAndFinallyAreGuarded() {
    Cleanup cleanup = new Cleanup();
    Running failing = held(() -> cleanup.use(() -> { throw new IllegalArgumentException(); }));
    Running next = held(() -> cleanup.use(Pause.NONE));
    together(cleanup::forgive);
    failing.ends();
    next.ends();
  }

  @Synthesize
  @Spec("AG count(write@file) <= 1")
  static class Resources {
    @ThreadMethod(count = 2)
    void write(Object lock, java.io.Closeable resource, Runnable work) throws java.io.IOException {
      try (resource) {
        file:
        synchronized (lock) {
          work.run();
        }
      }
    }
  }

  public static void anExceptionLeavesAPlaceBeforeResourcesClose() {
    Resources resources = new Resources();
    Pause work = new Pause();
    Pause closing = new Pause();
    Running first = start(() -> resources.write("a", closing::run, work)).isPaused();
    Running second = held(() -> resources.write("b", () -> {}, Pause.NONE));
    work.fail(new IllegalStateException());
    second.ends();
    closing.end();
    first.fails(IllegalStateException.class);
  }

  @Synthesize
  @Spec("AG count(polite@desk) + count(stubborn@desk) <= 1")
  static class Desk {
    @ThreadMethod(count = 2)
    void polite(Runnable work) throws InterruptedException {
      desk:
      work.run();
    }

    @ThreadMethod
    void stubborn() {
      desk: {}
    }
  }

  public static void aDeclaredInterruptEndsAWaitAndAnUndeclaredOneIsKept() {
    Desk desk = new Desk();
    Pause work = new Pause();
    Running first = start(() -> desk.polite(work)).isPaused();
    Running stubborn = held(desk::stubborn).interrupt();
    held(() -> desk.polite(Pause.NONE)).interrupt().fails(InterruptedException.class);
    stubborn.isHeld();
    work.end();
    first.ends();
    assertThat(stubborn.ends()).isTrue();
  }

  @Synthesize
  @Spec("AG (middle@go -> a)")
  @Spec("AG (last@go -> b)")
  static class Chain {
    @Shared private boolean a;
    @Shared private boolean b;

    @ThreadMethod
    void first(Runnable work) {
      work.run();
      a = true;
    }

    @ThreadMethod
    void middle() throws Exception {
      go:
      b = true;
    }

    @ThreadMethod
    void last() {
      go: {}
    }

    boolean started() {
      return a;
    }
  }

  public static void aThreadThatOthersNeedDoesNotGiveUp() {
    Chain chain = new Chain();
    Running middle = held(chain::middle).interrupt();
    Running last = held(chain::last);
    middle.isHeld();
    together(() -> chain.first(Pause.NONE));
    assertThat(middle.ends()).isTrue();
    last.ends();
  }

  public static void waitingAndLaterStepsHearOfABreakdown() {
    Chain chain = new Chain();
    Pause work = new Pause();
    RuntimeException failure = new IllegalStateException();
    Running first = start(() -> chain.first(work));
    Running middle = held(chain::middle);
    work.fail(failure);
    assertThat(first.fails(IllegalStateException.class)).isSameAs(failure);
    assertThat(middle.fails(BrokenMonitorException.class).getCause()).isSameAs(failure);
    assertThat(start(chain::last).fails(BrokenMonitorException.class).getCause()).isSameAs(failure);
    assertThat(chain.started()).isFalse();
  }

  @Synthesize
  @Spec("AG (tidy@sweep -> done(party))")
  static class Party {
    @ThreadMethod(count = 2)
    void party(Runnable dance) {
      dance.run();
    }

    @ThreadMethod
    void tidy() {
      sweep: {}
    }
  }

  public static void aThreadThatThrowsIsDone() {
    Party party = new Party();
    Running tidy = held(party::tidy);
    start(() -> party.party(() -> { throw new StackOverflowError(); })).fails(StackOverflowError.class);
    tidy.isHeld();
    together(() -> party.party(Pause.NONE));
    tidy.ends();
  }

  @Synthesize
  @Spec("AG (audit@books -> debit == credit)")
  static class HalfDone {
    @Shared private int debit;
    @Shared private int credit;

    @ThreadMethod
    void post(Runnable midway, Runnable recovering) {
      try {
        both(midway);
      } catch (RuntimeException e) {
        recovering.run();
        credit = debit;
      }
    }

    @Atomic
    private void both(Runnable midway) {
      debit++;
      midway.run();
      credit++;
    }

    @ThreadMethod
    void audit() {
      books: {}
    }
  }

  public static void guardsAreRightAfterHalfAStep() {
    HalfDone books = new HalfDone();
    Pause recovering = new Pause();
    Running post = start(() -> books.post(() -> { throw new IllegalStateException(); }, recovering));
    post.isPaused();
    Running audit = held(books::audit);
    recovering.end();
    post.ends();
    audit.ends();
  }

}
