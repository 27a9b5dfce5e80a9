package dev.synth.examples.threads;

import dev.synth.Atomic;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** Producer and consumer: a bounded queue between them, and a flag that says when to stop. */
@Synthesize
@Spec("AG (0 <= size && size <= CAPACITY)")
public final class Conveyor<E> {
  public static final int CAPACITY = 3;

  @Shared private int size;
  @Shared private boolean closed;
  private final Queue<E> belt = new ArrayDeque<>();

  @ThreadMethod
  public void producer(Iterable<E> items) {
    for (E item : items) {
      put(item);
    }
    closed = true;
  }

  @ThreadMethod
  public void consumer(Consumer<E> sink) {
    // The wait is at this test: past it, an item might never come.
    while (size > 0 || !closed) {
      E item = take();
      sink.accept(item);
    }
  }

  @Atomic
  private void put(E item) {
    belt.add(item);
    size++;
  }

  @Atomic
  private E take() {
    size--;
    return belt.remove();
  }

  public int size() {
    return size;
  }

  public static void main(String[] args) {
    Conveyor<String> conveyor = new Conveyor<>();
    new Thread(() -> conveyor.producer(List.of("nut", "bolt", "gear", "axle", "cog"))).start();
    new Thread(() -> conveyor.consumer(System.out::println)).start();
  }
}
