import dev.synth.*;

@Synthesize
// The page's block goes here.
class Workers {
  @ThreadMethod(count = 2) void worker(Runnable job) { while (true) critical: job.run(); }
}
