package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import java.util.ArrayDeque;
import java.util.Queue;

/** A bounded queue whose producers never wait: an event that does not fit is turned away. */
@Synthesize
@Spec("AG (0 <= size && size <= capacity)")
public final class EventQueue<E> {
  @Shared
  @Range(min = 1)
  private final int capacity;

  @Shared private int size;
  private final Queue<E> events = new ArrayDeque<>();

  public EventQueue(int capacity) {
    this.capacity = capacity;
  }

  @Operation
  @Atomic
  public boolean offer(E event) {
    if (size == capacity) {
      return false;
    }
    events.add(event);
    size++;
    return true;
  }

  @Operation
  @Atomic
  public E take() throws InterruptedException {
    size--;
    return events.remove();
  }

  /** Drops every event, and tells how many there were. */
  @Operation
  @Atomic
  public int clear() {
    int dropped = size;
    events.clear();
    size = 0;
    return dropped;
  }

  public int size() {
    return size;
  }
}
