@Synthesize @Spec("AG count(worker@critical) <= 1") @Spec("AG (worker[1]@critical -> printed > 0)") class Printer { // The page's block goes here.
  // The block starts on line 1, since the page's hooks are named after its lines.
  @Shared private int printed;
  String next() { return toString(); }
  void print(String page) {}
}
