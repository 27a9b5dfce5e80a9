package dev.synth.stress.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Makes several of JMH's forks run their iterations in turn. The speed of a shared machine drifts
 * from second to second, and this way it drifts alike for all that are compared.
 *
 * <p>A fork sends a byte whenever it stops between iterations, and goes on when it gets one back.
 */
public final class Turns implements InternalProfiler {
  private static final int PATIENCE_MILLIS = 120_000;

  private final int port;
  private @Nullable Socket conductor;

  /** JMH makes one in each fork, from the profiler's option. */
  public Turns(String port) {
    this.port = Integer.parseInt(port);
  }

  static ServerSocket listen() throws IOException {
    ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    server.setSoTimeout(PATIENCE_MILLIS);
    return server;
  }

  /** Waits until all forks have started, and then gives each its iterations. */
  static void conduct(ServerSocket server, int count, int iterations) throws IOException {
    List<Socket> forks = new ArrayList<>();
    try {
      while (forks.size() < count) {
        Socket fork = server.accept();
        forks.add(fork);
        fork.setSoTimeout(PATIENCE_MILLIS);
        awaitStop(fork);
      }
      for (int round = 0; round < iterations; round++) {
        for (Socket fork : forks) {
          fork.getOutputStream().write(0);
          awaitStop(fork);
        }
      }
    } finally {
      for (Socket fork : forks) {
        fork.close();
      }
    }
  }

  private static void awaitStop(Socket fork) throws IOException {
    if (fork.getInputStream().read() < 0) {
      throw new IOException("a fork ended before its last iteration");
    }
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (conductor == null) {
      stop();
    }
  }

  @Override
  public Collection<? extends Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    stop();
    return List.of();
  }

  private void stop() {
    try {
      if (conductor == null) {
        conductor = new Socket(InetAddress.getLoopbackAddress(), port);
      }
      conductor.getOutputStream().write(0);
      conductor.getInputStream().read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String getDescription() {
    return "Runs forks in turn";
  }
}
