package dev.synth.examples.threads;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Pause;
import dev.synth.examples.support.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class CatalogTest {
  private final Catalog catalog = new Catalog();
  private final Pause reading = new Pause();
  private final Pause editing = new Pause();

  @Test
  void readersShareTheList() throws Exception {
    Task slow = Task.start(() -> catalog.reader(List.of(titles -> reading.run())));
    reading.awaitBegun();

    List<Integer> sizes = new ArrayList<>();
    catalog.reader(nCopies(3, titles -> sizes.add(titles.size())));
    assertThat(sizes).containsExactly(0, 0, 0);
    reading.end();
    Task.finish(slow);
  }

  @Test
  @FailsUnsynchronized
  void aReaderSeesNoHalfFinishedEdit() throws Exception {
    Consumer<List<String>> edit =
        titles -> {
          titles.add("volume 1");
          editing.run();
          titles.add("volume 2");
        };
    Task writer = Task.start(() -> catalog.writer(List.of(edit)));
    editing.awaitBegun();
    List<String> seen = new ArrayList<>();
    Task reader = Task.held(() -> catalog.reader(List.of(seen::addAll)));

    editing.end();
    Task.finish(writer, reader);
    assertThat(seen).containsExactly("volume 1", "volume 2");
  }

  @Test
  @FailsUnsynchronized
  void aWaitingWriterGoesAfterPresentReadersAndBeforeNewOnes() throws Exception {
    Task present = Task.start(() -> catalog.reader(List.of(titles -> reading.run())));
    reading.awaitBegun();
    Task writer = Task.held(() -> catalog.writer(List.of(titles -> titles.add("new"))));
    List<String> seen = new ArrayList<>();
    Task late = Task.held(() -> catalog.reader(List.of(seen::addAll)));

    reading.end();
    Task.finish(present, writer, late);
    assertThat(seen).containsExactly("new");
  }
}
