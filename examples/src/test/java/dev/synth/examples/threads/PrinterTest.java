package dev.synth.examples.threads;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PrinterTest {
  private final Printer printer = new Printer();

  @Test
  @FailsUnsynchronized
  void aWaitingClerkGoesBeforeTheOtherPrintsAgain() throws Exception {
    Pause first = new Pause();
    Pause second = new Pause();
    Task eager = Task.start(() -> printer.clerk(List.of("a", "b"), page -> first.run()));
    first.awaitBegun();
    Task patient = Task.start(() -> printer.clerk(List.of("c"), page -> second.run()));
    patient.assertHeldBefore(second);

    first.end();
    eager.assertHeldBefore(first);
    second.awaitBegun();
    second.end();
    first.end();
    Task.finish(eager, patient);
  }

  @Test
  void aClerkWhoIsBusyElsewhereHoldsNobodyUp() throws Exception {
    Pause writing = new Pause();
    Stream<String> slowPages = Stream.of("late").peek(page -> writing.run());
    List<String> printed = new ArrayList<>();
    Task slow = Task.start(() -> printer.clerk(slowPages::iterator, printed::add));
    writing.awaitBegun();

    printer.clerk(List.of("a", "b", "c"), printed::add);
    writing.end();
    Task.finish(slow);
    assertThat(printed).containsExactly("a", "b", "c", "late");
  }

  @Test
  void noPageIsLostUnderContention() throws Exception {
    List<String> printed = new ArrayList<>();
    Runnable clerk = () -> printer.clerk(nCopies(2_000, "page"), printed::add);
    Task.together(clerk, clerk);
    assertThat(printed).hasSize(4_000).doesNotContainNull();
  }
}
