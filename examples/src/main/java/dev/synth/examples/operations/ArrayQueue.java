package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A blocking queue in a ring. The invariant alone makes producers and consumers wait. */
@Synthesize
@Spec("AG (0 <= count && count <= capacity)")
public final class ArrayQueue<E> {
  @Shared
  @Range(min = 1)
  private final int capacity;

  @Shared private int count;
  private final @Nullable Object[] items;
  private int putIndex;
  private int takeIndex;

  public ArrayQueue(int capacity) {
    this.capacity = capacity;
    items = new Object[capacity];
  }

  @Operation
  @Atomic
  public void put(E item) throws InterruptedException {
    enqueue(item);
  }

  @Operation
  @Atomic
  public void put(E item, @Timeout Duration patience)
      throws InterruptedException, TimeoutException {
    enqueue(item);
  }

  @Operation
  @Atomic
  public E take() throws InterruptedException {
    return dequeue();
  }

  @Operation
  @Atomic
  public E take(@Timeout Duration patience) throws InterruptedException, TimeoutException {
    return dequeue();
  }

  public int size() {
    return count;
  }

  public int remainingCapacity() {
    return capacity - count;
  }

  private void enqueue(E item) {
    items[putIndex] = Objects.requireNonNull(item);
    putIndex = (putIndex + 1) % items.length;
    count++;
  }

  private E dequeue() {
    @SuppressWarnings("unchecked") // Only enqueue fills the ring.
    E item = (E) Objects.requireNonNull(items[takeIndex]);
    items[takeIndex] = null;
    takeIndex = (takeIndex + 1) % items.length;
    count--;
    return item;
  }
}
