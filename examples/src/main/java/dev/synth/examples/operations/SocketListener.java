package dev.synth.examples.operations;

import dev.synth.Atomic;
import dev.synth.Operation;
import dev.synth.Shared;
import dev.synth.Synthesize;
import dev.synth.Timeout;
import dev.synth.When;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.TimeoutException;

/** Turns a connection's callbacks into calls that wait for it to open, speak or close. */
@Synthesize
public final class SocketListener {
  private enum State {
    CONNECTING,
    OPEN,
    CLOSED
  }

  @Shared private State state = State.CONNECTING;
  private final Queue<String> messages = new ArrayDeque<>();

  @Operation
  @Atomic
  public void onOpen() {
    if (state == State.CONNECTING) {
      state = State.OPEN;
    }
  }

  @Operation
  @Atomic
  public void onMessage(String message) {
    messages.add(message);
  }

  @Operation
  @Atomic
  public void onClose() {
    state = State.CLOSED;
  }

  /** Tells whether the connection is open, once it is no longer connecting. */
  @Operation
  @Atomic
  @When("state != State.CONNECTING")
  public boolean awaitOpen() throws InterruptedException {
    return state == State.OPEN;
  }

  /** The next message, or none once the connection has closed and all have been read. */
  @Operation
  @Atomic
  @When("state == State.CLOSED || !messages.isEmpty()")
  public Optional<String> nextMessage(@Timeout Duration patience)
      throws InterruptedException, TimeoutException {
    return Optional.ofNullable(messages.poll());
  }

  @Operation
  @Atomic
  @When("state == State.CLOSED")
  public void awaitClose() throws InterruptedException {}
}
