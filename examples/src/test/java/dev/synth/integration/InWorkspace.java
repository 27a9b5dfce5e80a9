package dev.synth.integration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a workspace of its own, with the shop's sources in {@code src}. */
@Timeout(value = 15, unit = TimeUnit.MINUTES)
abstract class InWorkspace {
  Workspace work;

  @BeforeEach
  void makeWorkspace(@TempDir Path temporary) throws IOException {
    work = new Workspace(temporary).withShop("src");
  }
}
