package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import dev.synth.When;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lends out a bounded number of connections. Closing waits until all have come back. */
@Synthesize
@Spec("AG (0 <= lent && lent <= limit)")
public final class ConnectionPool<C> {
  @Shared
  @Range(min = 1)
  private final int limit;

  @Shared private int lent;
  @Shared private boolean closed;
  private final Deque<C> idle = new ArrayDeque<>();
  private final Supplier<C> connect;
  private final Consumer<C> disconnect;

  public ConnectionPool(int limit, Supplier<C> connect, Consumer<C> disconnect) {
    this.limit = limit;
    this.connect = connect;
    this.disconnect = disconnect;
  }

  /** Throws {@code IllegalStateException} if the pool is closed, or closes during the wait. */
  @Operation
  @Atomic
  public C borrow(@Timeout Duration patience) throws InterruptedException, TimeoutException {
    if (closed) {
      throw new IllegalStateException("the pool is closed");
    }
    C connection = idle.isEmpty() ? connect.get() : idle.pop();
    lent++;
    return connection;
  }

  @Operation
  @Atomic
  public void giveBack(C connection) {
    idle.push(connection);
    lent--;
  }

  public int available() {
    return limit - lent;
  }

  @Operation
  public void close() throws InterruptedException {
    closed = true;
    drain();
  }

  @Atomic
  @When("lent == 0")
  private void drain() {
    while (!idle.isEmpty()) {
      disconnect.accept(idle.pop());
    }
  }
}
