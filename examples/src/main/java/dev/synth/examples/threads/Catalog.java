package dev.synth.examples.threads;

import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Readers and writers: readers share a plain list, and cannot keep its writer out for ever. */
@Synthesize
@Spec("AG (writer@editing -> count(reader@browsing) == 0)")
@Spec("AG (wants(writer@editing) -> AF writer@editing)")
public final class Catalog {
  private final List<String> titles = new ArrayList<>();

  @ThreadMethod(count = 2)
  public void reader(Iterable<Consumer<List<String>>> queries) {
    for (Consumer<List<String>> query : queries) {
      browsing:
      query.accept(Collections.unmodifiableList(titles));
    }
  }

  @ThreadMethod
  public void writer(Iterable<Consumer<List<String>>> edits) {
    for (Consumer<List<String>> edit : edits) {
      editing:
      edit.accept(titles);
    }
  }

  public static void main(String[] args) {
    Catalog catalog = new Catalog();
    Consumer<List<String>> addBoth =
        list -> {
          list.add("volume 1");
          list.add("volume 2");
        };
    Consumer<List<String>> show = list -> System.out.println(list.size() + " titles");
    new Thread(() -> catalog.writer(List.of(addBoth, addBoth))).start();
    new Thread(() -> catalog.reader(List.of(show, show))).start();
    new Thread(() -> catalog.reader(List.of(show, show))).start();
  }
}
