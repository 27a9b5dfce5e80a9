package dev.synth.examples.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.synth.examples.support.FailsUnsynchronized;
import dev.synth.examples.support.Task;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SocketListenerTest {
  private static final Duration LONG = Duration.ofDays(1);

  private final SocketListener listener = new SocketListener();

  @Test
  @FailsUnsynchronized
  void eachEventWakesThoseWhoWaitForIt() throws Exception {
    Task open = Task.held(() -> assertThat(listener.awaitOpen()).isTrue());
    Task message = Task.held(() -> assertThat(listener.nextMessage(LONG)).contains("hello"));
    Task close = Task.held(listener::awaitClose);

    listener.onOpen();
    Task.finish(open);
    listener.onMessage("hello");
    Task.finish(message);
    close.assertHeld();
    listener.onClose();
    Task.finish(close);
  }

  @Test
  @FailsUnsynchronized
  void aConnectionThatNeverOpensLeavesNobodyWaiting() throws Exception {
    Task open = Task.held(() -> assertThat(listener.awaitOpen()).isFalse());
    Task message = Task.held(() -> assertThat(listener.nextMessage(LONG)).isEmpty());
    listener.onClose();
    Task.finish(open, message);
  }

  @Test
  void messagesOutliveTheConnection() throws Exception {
    listener.onMessage("bye");
    listener.onClose();
    assertThat(listener.nextMessage(Duration.ZERO)).contains("bye");
    assertThat(listener.nextMessage(Duration.ZERO)).isEmpty();
  }
}
