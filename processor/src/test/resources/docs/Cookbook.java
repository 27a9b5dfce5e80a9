import dev.synth.*;

// A class for each row of the cookbook. The row's spec takes the place of the line that names it.

// Recipe: One thread at a time
@Synthesize class Exclusion {
  @ThreadMethod(count = 3) void worker(Runnable job) { while (true) critical: job.run(); }
}

// Recipe: A value keeps its bounds
@Synthesize class Bounds {
  @Shared @Range(min = 1) private final int capacity;
  @Shared private int size;
  Bounds(int capacity) { this.capacity = capacity; }
  @Operation void put() { size++; }
  @Operation void take() { size--; }
}

// Recipe: Readers keep out of a write
@Synthesize class Readers {
  @Operation void reader(Runnable job) { reading: job.run(); }
  @Operation void writer(Runnable job) { writing: job.run(); }
}

// Recipe: Use waits for loading
@Synthesize class Loading {
  @Shared private boolean loaded;
  @ThreadMethod void loader() { loaded = true; }
  @ThreadMethod(count = 2) void user(Runnable job) { using: job.run(); }
}

// Recipe: ping goes first
@Synthesize class Order {
  @ThreadMethod void ping(Runnable job) { say: job.run(); }
  @ThreadMethod void pong(Runnable job) { say: job.run(); }
}

// Recipe: Neighbours never overlap
@Synthesize class Neighbours {
  static final int N = 4;
  @ThreadMethod(count = N) void seat(Runnable job) { while (true) eat: job.run(); }
}

// Recipe: No thread starves
@Synthesize @Spec("AG count(w@work) <= 1") class Turns {
  @ThreadMethod(count = 2) void w(Runnable job) { while (true) work: job.run(); }
}

// Recipe: Each request is answered
@Synthesize class Answers {
  @Shared @Range(min = 0, max = 3) private int request;
  @Shared @Range(min = 0, max = 4) private int reply;
  @ThreadMethod void client() { while (true) request = request % 3 + 1; }
  @ThreadMethod void server() { while (true) reply = request + 1; }
}

// Recipe: The final result
@Synthesize class Result {
  @Shared private int x;
  @ThreadMethod void a() { int seen = x; x = seen + 1; }
  @ThreadMethod void b() { int seen = x; x = seen + 1; }
}

// Recipe: A reset stays possible
@Synthesize class Reset {
  @Shared @Range(min = 0, max = 3) private int x;
  @ThreadMethod void up() { while (true) x++; }
  @ThreadMethod void down() { while (true) x = x == 3 ? 3 : 0; }
}
